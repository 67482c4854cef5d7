"""A modelled column's detailing, which needs no earthquake."""

from functools import partial

import numpy as np

from ifc_check.bridge.sources import Missing, measured
from ifc_check.result import Status
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding, Input, Place, not_checked
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic.column_loads import loads_on
from ifc_check.rules.seismic.column_rules import section_findings
from ifc_check.rules.seismic.columns import PierColumn
from ifc_check.rules.seismic.design import governing
from ifc_check.rules.seismic.given import attempted
from ifc_check.standards.equation import noted
from ifc_check.standards.kds_24_17_11 import detailing

_LAPS_APART, _SAME_SHARE = 600.0, 0.01


def detailing_findings(column: PierColumn) -> Findings:
    design, solid = column.design, column.solid
    yield from section_findings(design)
    if not column.shape.round:
        yield rules.HOOP_SPACING, _leg_spacing(column)
    yield rules.HOOP_ANCHORAGE, _anchorage(column)
    yield rules.BAR_ANCHORAGE, _bar_anchorage(column)
    laps = solid.laps if column.has_modelled_bars else ()
    spans = np.array([(lap.low, lap.high) for lap in laps]).reshape(-1, 2)
    together = [np.sum((spans[:, 0] <= low) & (spans[:, 1] + _LAPS_APART > low)) for low in spans[:, 0]]
    share = max(max(together, default=0) / len(design.section.bars), design.section.lapped)
    lapped = partial(noted, "share_lapped", float(share), "", "the most main bars lapped at one level")
    yield rules.LAPS, design.judge(lambda: detailing.staggered_laps(lapped()))
    if laps or design.section.lapped:
        spacings = [design.section.hoops.spacing or 0.0] * bool(design.section.lapped)
        if solid.hoops and not column.overridden:
            spacings += [
                solid.hoops.spacing(max(lap.low, 0.0), lap.high) for lap in set(laps) if lap.high > 0
            ]
        elif laps:
            spacings.append((design.shaft_hoops or design.section.hoops).spacing or 0.0)
        s = partial(noted, "s", max(spacings, default=0.0), "mm", "widest spacing of the hoops along a lap")
        h_min = min(column.shape.size)
        yield (
            rules.HOOP_SPACING,
            design.judge(lambda: detailing.hoop_spacing_at_laps(s(), h_min), "along laps"),
        )
    if column.shape.round and column.shape.hollow:
        yield from attempted(lambda: [(rules.HOLLOW_WALL, _hollow_wall(column))], rules.HOLLOW_WALL)


def _leg_spacing(column: PierColumn) -> Finding:
    hoops, modelled = column.design.section.hoops, column.solid.hoops
    if modelled and "hoop_legs" not in column.overridden:
        spacing = modelled.poorest(*column.end_zones).leg_spacing
    elif column.shape.hollow and not ((tied := column.given("hollow_wall_tied")) and tied.value):
        reason = "the cross ties of its walls are not known"
        return not_checked(reason, Place("between legs"), ("piers.hollow_wall_tied",))
    else:
        # Given legs are taken as evenly spread over the concrete of the core.
        void, gaps = column.shape.void, 1 + column.shape.hollow
        spacing = max(
            (hoops.between_centres(1 - a) - void[1 - a]) / max(hoops.legs[a] - gaps, 1) for a in (0, 1)
        )
    s_legs = partial(noted, "s_legs", spacing, "mm", "widest gap between the legs of a hoop set")
    return column.design.judge(lambda: detailing.leg_spacing(s_legs()), "between legs")


def _anchorage(column: PierColumn) -> Finding:
    design, hoops, given = column.design, column.solid.hoops, column.given("hoop_extension_mm")
    if not design.inputs["hoops anchored"].value.value:
        return Finding(
            Status.FAIL, "the project file says that the hoops are not anchored as 4.6.3.5 requires"
        )
    lengths = {"": given.value} if given else {}
    if hoops and not given:
        faces = {"into the footing": (0.0, -1)}
        faces |= {"into the cap": (column.solid.height, 1)} if any(column.framed) else {}
        spacing = column.modelled["hoop_spacing_mm"]
        lengths = {where: hoops.extension(*face, spacing) for where, face in faces.items()}
    # Models often leave out the reinforcement of footings and caps, so that none there proves nothing.
    if not lengths or (not given and min(lengths.values()) <= 1):
        reason = "the model does not show the same hoops going on into the footing, or a bent's cap"
        return not_checked(reason, needs=("piers.hoop_extension_mm",))
    h_max = max(column.shape.size)
    return governing(
        design.judge(
            partial(detailing.hoop_extension, l, h_max), where, l_e=Input(given or measured(l), "mm")
        )
        for where, l in lengths.items()
    )


def _bar_anchorage(column: PierColumn) -> Finding:
    given = column.given("bars_anchored")
    if given is None:
        reason = "the anchorage and the lap lengths of the main bars are not worked out"
        return not_checked(reason, needs=("piers.bars_anchored",))
    status, verb = (Status.PASS, "confirms") if given.value else (Status.FAIL, "denies")
    reason = f"the project file {verb} that the main bars are anchored and lapped far enough"
    return Finding(status, reason, inputs={"anchored": Input(given)})


def _hollow_wall(column: PierColumn) -> Finding:
    design, section, tied = column.design, column.design.section, column.given("hollow_wall_tied")
    if tied and tied.value:
        reason = "the project file confirms the inner hoops and cross ties"
        return Finding(Status.PASS, reason, inputs={"tied": Input(tied)})
    axial_ratio = section.axial_ratio(loads_on(column.context, column.component).dead_axial)
    d_s = partial(noted, "d_s", section.hoops.core[0], "mm", "size of the core, outside the hoops")
    found = design.judge(lambda: detailing.hoop_without_cross_ties(section.hoops.diameter or 0, d_s()))
    if found.status is Status.FAIL and tied:
        return found
    if found.status is Status.PASS and detailing.is_flexure_controlled(
        axial_ratio, section.shape.void[0] / section.shape.size[0]
    ):
        return found
    raise Missing(
        "its wall needs inner hoops or cross ties, which are not measured", "piers.hollow_wall_tied"
    )


def reinforcement_findings(column: PierColumn) -> Findings:
    """Of a column whose reinforcement is known."""
    for name, given in column.overridden.items():
        reason = f"the model has {column.modelled[name]} and {given.key} says {given.value}, which is used"
        yield rules.REINFORCEMENT, Finding(Status.WARNING, reason, Place(name))
    strengths = (
        ("materials.pier_concrete_MPa", column.solid.concrete),
        ("materials.rebar", column.solid.rebar),
    )
    for key, stated in strengths:
        if stated and (given := column.context.setting(key)) and given != stated.value:
            reason = f"the model has {stated.value} and {key} says {given}, which is used"
            yield rules.REINFORCEMENT, Finding(Status.WARNING, reason, Place(key))
    lapped = column.given("lapped_in_end_zone")
    if column.has_modelled_bars and lapped and abs(lapped.value - column.modelled_laps) > _SAME_SHARE:
        reason = (
            f"the model has {column.modelled_laps:.2f} and {lapped.key} says {lapped.value}, which is used"
        )
        yield rules.REINFORCEMENT, Finding(Status.WARNING, reason, Place("lapped_in_end_zone"))
    if column.has_modelled_bars and (ends := column.solid.cut_offs):
        reason = f"{len(ends)} main bars stop short, the first {ends[0]:g} mm up, so the top is unchecked"
        yield rules.REINFORCEMENT, not_checked(reason)
