"""The engineering drawings of a result, as SVG that can be inlined in a page."""

import logging
from collections.abc import Iterator

from ifc_check.language import Translate
from ifc_check.result import Result
from ifc_check.scene import Scene
from ifc_check.writing.drawings.column_sections import column_sections
from ifc_check.writing.drawings.deck_section import cross_sections
from ifc_check.writing.drawings.drawing import GEOMETRY, Drawing, Source, finished
from ifc_check.writing.drawings.elevation import elevations
from ifc_check.writing.drawings.girder_curves import girder_curves
from ifc_check.writing.drawings.girder_sections import girder_sections, other_sections
from ifc_check.writing.drawings.joints import joints
from ifc_check.writing.drawings.layout import layouts
from ifc_check.writing.drawings.pier_curves import pier_curves
from ifc_check.writing.drawings.plan import framing_plans
from ifc_check.writing.drawings.section_names import SectionNames
from ifc_check.writing.drawings.sheet import Sheet
from ifc_check.writing.drawings.spectrum import spectrum
from ifc_check.writing.drawings.yield_ranges import yield_ranges

__all__ = ["Drawing", "drawings"]

_log = logging.getLogger(__name__)
_OF_PIERS = (spectrum, column_sections, pier_curves, yield_ranges, joints)


def drawings(result: Result, scene: Scene, tr: Translate) -> list[Drawing]:
    """Those that the result has the data for, group by group."""
    source = Source(result, scene, tr)
    bridges, sections = layouts(source), SectionNames(source.of_kind("girder"))
    batches = []
    for bridge in bridges:
        batches += [elevations(bridge, sections), framing_plans(bridge, sections), cross_sections(bridge)]
    batches += [
        girder_sections(source, sections),
        *map(other_sections, bridges),
        *map(girder_curves, bridges),
    ]
    batches += [make(source) for make in _OF_PIERS]
    return [drawing for number, batch in enumerate(batches) for drawing in _guarded(batch, number, tr)]


def _guarded(batch: Iterator[Drawing], number: int, tr: Translate) -> Iterator[Drawing]:
    """A mesh that cannot be drawn must not cost the report, nor go unmentioned."""
    try:
        yield from batch
    except Exception as error:
        _log.debug("a drawing failed", exc_info=True)
        title = tr("A drawing could not be made")
        caption = tr(
            f"The shapes of this model stopped it ({type(error).__name__}). The checks are not affected."
        )
        yield finished(Sheet(), f"unmade-{number}", GEOMETRY, title, caption, ())
