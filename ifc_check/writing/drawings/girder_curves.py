"""Along each girder: moment and shear against capacity, and utilisation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ifc_check.result import Check
from ifc_check.writing.drawings.chart import Chart, Range
from ifc_check.writing.drawings.drafting import round_up
from ifc_check.writing.drawings.drawing import GIRDERS, Drawing, finished, grouped, names
from ifc_check.writing.drawings.layout import Layout, Strip, strips
from ifc_check.writing.drawings.marks import BANDS, CROSS, band_keys, exceeded, ratio, standing
from ifc_check.writing.drawings.sheet import (
    AMBER,
    BLUE,
    CENTRE,
    GREEN,
    GREY,
    INK,
    RED,
    Floats,
    Key,
    Pen,
    Sheet,
    Spot,
)

FLEXURE_RULES = (
    *(
        "girder.flexure-compact",
        "girder.flexure-noncompact",
        "girder.flexure-appendix-a",
        "girder.net-section",
    ),
    *("girder.compression-flange", "girder.tension-flange", "girder.braced-flange"),
    *("box.flexure-sagging", "box.flexure-hogging"),
)
SHEAR_RULES = ("girder.shear",)
_DEMAND, _CAPACITY, _LIMIT = Pen(BLUE, 1.7), Pen(INK, 1.2, "6 3"), Pen(RED, 1.4)
_FAMILIES = {
    "flexure": ("flexural strength", Pen(BLUE, 1.8)),
    "shear": ("shear strength", Pen(INK, 1.1, "6 3")),
    "service": ("service limit state", Pen(GREEN, 1.2, "9 2.5 1.5 2.5")),
    "fatigue": ("fatigue limit state", Pen(AMBER, 1.6, "1.5 2.5")),
    "construction": ("during construction", Pen(GREY, 0.7)),
}
_SAME = 0.002
_LEFT, _RIGHT, _TOP, _HIGHEST = 76.0, 704.0, 24.0, 3.0


class _Finding(NamedTuple):
    """One that does not pass. Stations are metres."""

    standing: str
    rule: str
    title: str
    start: float
    end: float
    place: float | None
    """Where a limit is exceeded most."""
    utilisation: float | None


@dataclass(frozen=True, eq=False)
class _Girder:
    layout: Layout
    id: str

    @property
    def length(self) -> float:
        return self.layout.length(self.id)

    @cached_property
    def curves(self) -> dict[str, Floats]:
        recorded = self.layout.source.result.details.get("girders", {}).get(self.id, {})
        return {name: np.array(values, float) for name, values in recorded.items()}

    @cached_property
    def findings(self) -> list[_Finding]:
        """Its own, those of its stiffeners, and those of the whole run."""
        checks = self.layout.source.checks
        found = [self._finding(check) for check in checks[self.id] + checks[""] if standing(check) in BANDS]
        for stiffener in self.layout.fittings(self.id, "stiffener"):
            sizes = stiffener.properties
            start, end = (
                sizes.get(name, sizes.get("station_mm", 0.0)) / 1000 for name in ("start_mm", "end_mm")
            )
            found += [
                _Finding(
                    standing(c),
                    c.rule,
                    c.title,
                    start,
                    end,
                    (start + end) / 2 if exceeded(c) else None,
                    c.utilisation,
                )
                for c in checks[stiffener.id]
                if standing(c) in BANDS
            ]
        return found

    def _finding(self, check: Check) -> _Finding:
        station = check.station_m
        start, end = check.stretch_m or ((0.0, self.length / 1000) if station is None else (station, station))
        place = ((start + end) / 2 if station is None else station) if exceeded(check) else None
        return _Finding(standing(check), check.rule, check.title, start, end, place, check.utilisation)

    def curve(self, name: str, strip: Strip) -> Floats:
        """Cut off at the ends of the strip."""
        x, y = self.curves["station_m"], self.curves[name]
        start, end = strip.start / 1000, strip.end / 1000
        inside = np.c_[x, y][(x > start - _SAME) & (x < end + _SAME)]
        ends = [(at, np.interp(at, x, y, np.nan, np.nan)) for at in (start, end)]
        before, after = ([edge] if np.abs(x - edge[0]).min() >= _SAME else [] for edge in ends)
        return np.vstack([*before, inside, *after])

    def findings_in(self, strip: Strip, rules: Sequence[str] = ()) -> list[_Finding]:
        start, end = strip.start / 1000, strip.end / 1000
        return [
            f._replace(place=f.place if f.place is not None and start <= f.place <= end else None)
            for f in self.findings
            if f.start <= end and f.end >= start and (not rules or f.rule in rules)
        ]


def girder_curves(layout: Layout) -> Iterator[Drawing]:
    girders = [_Girder(layout, c.id) for c in layout.of_kind("girder") if c.id in layout.lines]
    recorded = layout.source.result.details.get("girders", {})

    def likeness(girder: _Girder) -> str:
        if girder.curves:
            return repr((recorded[girder.id], girder.findings))
        return repr([(f.standing, f.rule, round(f.start), round(f.end)) for f in girder.findings])

    alike = grouped((girder for girder in girders if girder.curves or girder.findings), likeness)
    for number, (girder, *others) in enumerate(alike.values(), 1):
        ids = [girder.id, *(other.id for other in others)]
        makers = (
            {"envelopes": _envelopes, "utilisation": _utilisation}
            if girder.curves
            else {"findings": _findings}
        )
        for name, make in makers.items():
            for strip in strips(layout.supports(girder.id), girder.length):
                sheet = Sheet()
                title, caption = make(sheet, girder, strip)
                title = strip.title(layout.source, f"{title}: {names(ids)}")
                yield finished(sheet, layout.id(name, number, strip.number), GIRDERS, title, caption, ids)


def _chart(sheet: Sheet, girder: _Girder, strip: Strip, top: float, height: float, up: Range) -> Chart:
    """The first has the supports' names, and the one with no title of its own has the stations."""
    layout, start, end = girder.layout, strip.start / 1000, strip.end / 1000
    title = "" if up.title else layout.source.tr("Station along the girder (m)")
    across = Range(title, start, end, round_up((end - start) / 13))
    chart = Chart(sheet, (_LEFT, top, _RIGHT, top + height), across, up).frame()
    supports = layout.supports(girder.id)
    labels = layout.support_names(girder.id) if top == _TOP else []
    for index in strip.supports:
        chart.upright(supports[index].station / 1000, CENTRE)
        for label in labels[index : index + 1]:
            sheet.label(label, [Spot(chart.x(supports[index].station / 1000), top - 9)], bold=True)
    return chart


def _bands(chart: Chart, findings: Sequence[_Finding], top: float, bottom: float) -> None:
    for name, pen in BANDS.items():
        ends = {(chart.x(f.start), chart.x(f.end)) for f in findings if f.standing == name}
        if not ends:
            continue
        boxes = [shapely.box(min(a, b - 3), top, max(b, a + 3), bottom) for a, b in sorted(ends)]
        chart.sheet.area(
            shapely.clip_by_rect(shapely.union_all(boxes), *chart.box).simplify(0),
            pen,
            name.replace(" ", "-"),
        )


def _lane(sheet: Sheet, girder: _Girder, strip: Strip, top: float) -> list[Key]:
    """A row for each standing that some check of the girder has, so that none hides another."""
    findings, tr = girder.findings_in(strip), girder.layout.source.tr
    rows = [name for name in reversed(BANDS) if any(f.standing == name for f in findings)]
    chart = _chart(sheet, girder, strip, top, 14 * max(len(rows), 1), Range("", 0, 1, 1))
    sheet.text(tr("Any check"), Spot(_LEFT - 4, top + 11, "end"))
    for row, name in enumerate(rows):
        _bands(chart, [f for f in findings if f.standing == name], top + 14 * row, top + 14 * row + 14)
    if not rows:
        sheet.text(tr("none fails or is unchecked here"), Spot((_LEFT + _RIGHT) / 2, top + 11), GREY)
    return band_keys(((f.standing, f.title or f.rule) for f in findings), tr)


def _findings(sheet: Sheet, girder: _Girder, strip: Strip) -> tuple[str, str]:
    tr = girder.layout.source.tr
    sheet.legend(_lane(sheet, girder, strip, _TOP))
    caption = tr(
        "The result holds no envelopes for this girder, so only its failing and open checks are drawn."
    )
    return tr("Findings along the girder"), caption


def _envelopes(sheet: Sheet, girder: _Girder, strip: Strip) -> tuple[str, str]:
    tr, top, crosses = girder.layout.source.tr, _TOP, False
    for title, forces, rules, height in (
        (tr("Moment (kN·m), sagging +"), {"sagging": "kNm", "hogging": "kNm"}, FLEXURE_RULES, 210),
        (tr("Shear, magnitude (kN)"), {"shear": "kN"}, SHEAR_RULES, 140),
    ):
        demands = [f"{force}_{unit}" for force, unit in forces.items()]
        capacities = [f"{force}_capacity_{unit}" for force, unit in forces.items()]
        up = Range.around(title, [girder.curves[name] for name in demands + capacities], height // 26)
        chart, findings = _chart(sheet, girder, strip, top, height, up), girder.findings_in(strip, rules)
        _bands(chart, findings, top, top + 8)
        for demand, capacity in zip(demands, capacities, strict=True):
            acting, resisting = girder.curve(demand, strip), girder.curve(capacity, strip)
            chart.curve(resisting, _CAPACITY, capacity)
            chart.curve(acting, _DEMAND, demand)
            beyond = acting[np.abs(acting[:, 1]) > np.abs(resisting[:, 1])]
            chart.mark(beyond, "cross", CROSS, "exceeded")
            crosses |= bool(len(beyond))
        top += height + 14
    keys = [Key(tr("factored envelope"), _DEMAND), Key(tr("capacity"), _CAPACITY)]
    keys += [Key(tr("limit exceeded"), CROSS, "cross")] * crosses
    sheet.legend([*keys, *_lane(sheet, girder, strip, top - 6)])
    caption = tr(
        "Strength limit state. Capacity is the force over its utilisation: where a stress governs, it is "
        "the moment that would reach that stress if all loads grew alike. It is left out where the moment "
        "is slight or a check could not run. A band marks the whole stretch that a check covers. A box's "
        "values are for one web."
    )
    return tr("Moment and shear against capacity"), caption


def _utilisation(sheet: Sheet, girder: _Girder, strip: Strip) -> tuple[str, str]:
    tr, findings = girder.layout.source.tr, girder.findings_in(strip)
    shown = [name for name in _FAMILIES if np.isfinite(girder.curves[f"{name}_utilisation"]).any()]
    values = [girder.curves[f"{name}_utilisation"] for name in shown]
    values.append(np.array([1.1, *(f.utilisation or 0 for f in girder.findings)]))
    up = Range.around(tr("Utilisation"), [np.minimum(own, _HIGHEST / 1.03) for own in values], 7)
    height = 170
    chart = _chart(sheet, girder, strip, _TOP, height, up)
    chart.curve([(chart.across.low, 1), (chart.across.high, 1)], _LIMIT, "limit")
    for name in reversed(shown):
        chart.curve(girder.curve(f"{name}_utilisation", strip), _FAMILIES[name][1], name)
    # A failure with no utilisation is as bad as the chart can show.
    points = [(f.place, f.utilisation or up.high) for f in findings if f.place is not None]
    chart.mark(points, "cross", CROSS, "exceeded")
    sheet.keep_clear(chart.points(points), 4)
    greatest = {f.utilisation: f.place for f in findings if f.place is not None and f.utilisation}
    for used in sorted(greatest, reverse=True)[:6]:
        x, y = chart.points((greatest[used], used))[0]
        spots = [Spot(x + 7, y + 3, "start"), Spot(x - 7, y + 3, "end"), Spot(x, y - 8)]
        sheet.label(ratio(used), spots, RED, bold=True, backed=True)
    keys = [Key(tr(_FAMILIES[name][0]), _FAMILIES[name][1]) for name in shown]
    keys += [Key(tr("limit of 1"), _LIMIT), *[Key(tr("limit exceeded"), CROSS, "cross")] * bool(points)]
    keys += _lane(sheet, girder, strip, _TOP + height + 8)
    sheet.legend(keys)
    caption = tr(
        "Each curve is the greatest utilisation of its checks, and breaks where one could not run. Crosses "
        "and bands cover all checks of the girder and its stiffeners, also those that have no curve. "
        "A value above 3, or a failure with no value, is drawn at the top."
    )
    return tr("Utilisation"), caption
