"""The engineering drawings of a result, as SVG that can be inlined in a page."""

from ifc_check.language import Translate
from ifc_check.result import Result
from ifc_check.scene import Scene
from ifc_check.writing.drawings.drawing import Drawing, Source
from ifc_check.writing.drawings.spectrum import spectrum

__all__ = ["Drawing", "drawings"]

_MAKERS = (spectrum,)


def drawings(result: Result, scene: Scene, tr: Translate) -> list[Drawing]:
    """Those that the result has the data for, group by group."""
    source = Source(result, scene, tr)
    return [drawing for make in _MAKERS for drawing in make(source)]
