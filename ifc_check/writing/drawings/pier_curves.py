"""A column's P-M diagram, moment-curvature curve and performance curves."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ifc_check.language import Translate
from ifc_check.result import Check
from ifc_check.writing.drawings.chart import Chart, Range
from ifc_check.writing.drawings.drawing import PIERS, Drawing, Source, finished, grouped
from ifc_check.writing.drawings.marks import BANDS, CROSS, band_keys, exceeded, ratio, standing
from ifc_check.writing.drawings.sheet import AMBER, BLUE, GREY, INK, RED, Box, Key, Pen, Sheet, Spot, number

Record = dict[str, Any]
_MAIN, _SECOND, _GUIDE = Pen(BLUE, 1.8), Pen(INK, 1.2, "6 3"), Pen(GREY, 0.9, "1.5 2.5")
_SOLID, _OPEN = Pen(fill=INK), Pen(INK, 1.1, fill="#fff")
_CHECKED = {
    "pier.seismic-flexure": ("interaction_kN_kNm", "dot", "design moment in the earthquake"),
    "pier.axial-flexure": ("strength_interaction_kN_kNm", "triangle", "design moment under other loads"),
}
_MODES = {
    "shear": "Shear failure, before it yields",
    "flexure_shear": "Flexure-shear failure, after it yields",
    "flexure": "Flexural failure, with too few hoops for a plastic hinge",
    "flexure_yield": "Flexural yield, with a plastic hinge",
}
_LIMITS = {
    "bar strain": "ultimate, by the strain of a bar",
    "core strain": "ultimate, by the strain of the core",
}


class _Panel(NamedTuple):
    sheet: Sheet
    box: Box
    record: Record
    checks: Sequence[Check]
    tr: Translate

    def chart(self, titles: tuple[str, str], *curves: Any) -> Chart:
        points = np.vstack([np.reshape(curve, (-1, 2)) for curve in curves])
        across, up = (Range.around(title, [values]) for title, values in zip(titles, points.T, strict=True))
        return Chart(self.sheet, self.box, across, up).frame()


def _flexure_checks(checks: Sequence[Check]) -> list[tuple[Check, float | None]]:
    """Each with its axial force, if it ran."""
    return [
        (check, next((float(given.value) for given in check.inputs if given.symbol == "P_u"), None))
        for check in checks
        if check.rule in _CHECKED
    ]


def _interaction(panel: _Panel) -> Iterator[Key]:
    """A demand lies at its utilisation times the drawn strength, so it is outside just when it fails."""
    record, tr = panel.record, panel.tr
    curves = {name: np.array(record[name]) for name, *_ in _CHECKED.values()}
    extreme, strength = curves.values()

    def resisted(curve: np.ndarray, axial: Any) -> Any:
        return np.interp(axial, curve[:, 0], curve[:, 1], 0, 0)

    elastic = []
    for demand in record.get("demands", []):
        moment = (
            demand["required_R"] * resisted(extreme, demand["axial_kN"]).min() or demand["elastic_moment_kNm"]
        )
        elastic.append([(moment, axial) for axial in demand["axial_kN"]])
    points, keys = [], []
    for check, axial in _flexure_checks(panel.checks):
        name, marker, meaning = _CHECKED[check.rule]
        if axial is None or check.demand is None:
            keys.append(Key(f"{tr(meaning)}: {tr(standing(check))}"))
            continue
        curve = extreme if "Extreme" in check.subject else curves[name]
        moment = (check.utilisation or 0) * resisted(curve, axial) or check.demand
        pen, marker = (CROSS, "cross") if exceeded(check) else (_SOLID, marker)
        points.append(((moment, axial), marker, pen, check.rule))
        used = "" if check.utilisation is None else f"{ratio(check.utilisation)}, "
        keys.append(Key(f"{tr(meaning)}: {used}{tr(standing(check))}", pen, marker))
    titles = tr("Moment M (kN·m)"), tr("Axial force P (kN), compression +")
    chart = panel.chart(titles, extreme[:, ::-1], elastic, [point for point, *_ in points])
    chart.curve(strength[:, ::-1], _SECOND, "strength")
    chart.curve(extreme[:, ::-1], _MAIN, "extreme")
    panel.sheet.lines(map(chart.points, elastic), Pen())
    chart.mark(elastic, "square", _OPEN, "elastic")
    for point in points:
        chart.mark(*point)
    yield Key(tr("strength at the extreme limit state"), _MAIN)
    yield Key(tr("strength at the ultimate limit state"), _SECOND)
    if elastic:
        R = max(demand["required_R"] for demand in record["demands"])
        yield Key(tr(f"elastic moment in the earthquake: R up to {R:.2f}"), _OPEN, "square")
    yield from keys


def _moment_curvature(panel: _Panel) -> Iterator[Key]:
    record, values, tr = panel.record, panel.record["values"], panel.tr
    curve = [(0, 0), *record["moment_curvature_per_km_kNm"]]
    yielded = values["yield_curvature_per_km"], values["My_kNm"]
    ultimate = values["ultimate_curvature_per_km"], values["Mu_kNm"]
    chart = panel.chart((tr("Curvature φ (1/km)"), tr("Moment M (kN·m)")), curve, yielded, ultimate)
    chart.curve(curve, _MAIN, "curve")
    chart.curve([(0, 0), yielded, ultimate], _SECOND, "idealised")
    yield Key(tr("fibre analysis"), _MAIN)
    yield Key(tr("bilinear idealisation"), _SECOND)
    for name, (phi, M), marker, pen in (
        ("first yield", record["first_yield_per_km_kNm"], "dot", _OPEN),
        ("idealised yield", yielded, "dot", _SOLID),
        (_LIMITS[record["limited_by"]], ultimate, "square", _SOLID),
    ):
        chart.mark((phi, M), marker, pen, "point")
        yield Key(f"{tr(name)}: φ = {phi:.2f} /km, M = {number(M)} kN·m", pen, marker)


def _performance(panel: _Panel) -> Iterator[Key]:
    record, values, tr = panel.record, panel.record["values"], panel.tr
    flexure, shear = np.array(record["flexure_curve_mm_kN"]), np.array(record["shear_curve_mm_kN"])
    reach, required = values["performance_displacement_mm"], record.get("required_ductility")
    point, demand = (reach, np.interp(reach, *flexure.T)), (required or 0) * flexure[1, 0]
    titles = tr("Displacement Δ (mm)"), tr("Lateral force (kN)")
    chart = panel.chart(titles, flexure, shear, (demand, 0))
    is_brittle = "shear" in record["failure_mode"]
    chart.curve(flexure, _MAIN, "flexure")
    chart.curve(shear, _SECOND, "shear")
    pen, marker = (CROSS, "cross") if is_brittle else (_SOLID, "diamond")
    chart.mark(point, marker, pen, "performance-point")
    yield Key(tr("flexural performance curve"), _MAIN)
    yield Key(tr("shear performance curve"), _SECOND)
    supplied = values["supplied_ductility"]
    yield Key(tr(f"performance point: Δ = {number(reach, 1)} mm, ductility {supplied:.2f}"), pen, marker)
    if required:
        is_met = required <= supplied
        guide = _GUIDE if is_met else Pen(AMBER, 1.6, _GUIDE.dash)
        chart.upright(demand, guide, "required")
        words = (
            f"required ductility of {required:.2f}"
            if is_met
            else f"required ductility of {required:.2f}, not met"
        )
        yield Key(tr(words), guide)
    middle = (panel.box[0] + panel.box[2]) / 2
    spots = [Spot(x, panel.box[1] - 6) for x in (middle, middle - 30)]
    panel.sheet.label(tr(_MODES[record["failure_mode"]]), spots, RED if is_brittle else INK)


class _Figure(NamedTuple):
    id: str
    title: str
    caption: str
    draw: Callable[[_Panel], Iterator[Key]]
    reads: tuple[str, ...]
    """Directions that agree in these share a chart."""
    demands: tuple[str, ...] = ()
    """Columns that agree in these too share a drawing."""


_FIGURES = (
    _Figure(
        "interaction",
        "P-M diagram",
        "Each demand is the resultant of both directions, drawn at its utilisation times the strength in "
        "this one. The elastic moments span their range of axial force; one outside the curve means yield, "
        "not failure.",
        _interaction,
        ("interaction_kN_kNm",),
        ("demands",),
    ),
    _Figure(
        "moment-curvature",
        "Moment-curvature curve",
        "The end zone's section under its permanent axial force, with the confinement of its hoops.",
        _moment_curvature,
        ("moment_curvature_per_km_kNm",),
    ),
    _Figure(
        "performance",
        "Flexural and shear performance curves",
        "If the curves cross, the column fails in shear there. Displacements are over the shear span. This "
        "is a research method, which warns and never fails a bridge.",
        _performance,
        ("flexure_curve_mm_kN", "shear_curve_mm_kN", "failure_mode"),
        ("required_ductility",),
    ),
)


def pier_curves(source: Source) -> Iterator[Drawing]:
    columns = source.result.details.get("seismic", {}).get("columns", {})
    for figure in _FIGURES:
        yield from _drawings(source, figure, {id: own for id, own in columns.items() if _is_whole(own)})


def _merged(records: Sequence[Record]) -> Record:
    return records[0] | {
        "demands": [demand for record in records for demand in record.get("demands", [])],
        "required_ductility": max(record.get("required_ductility", 0) for record in records),
    }


def _is_whole(directions: dict[str, Record]) -> bool:
    return all("first_yield_per_km_kNm" in record for record in directions.values())


def _drawings(source: Source, figure: _Figure, columns: dict[str, dict[str, Record]]) -> Iterator[Drawing]:
    tr = source.tr

    def read(record: Record) -> str:
        return repr([record.get(name) for name in figure.reads])

    def open_points(id: str) -> list[tuple[str, str]]:
        """Beside its demands, so that a column which fails elsewhere does not look safe."""
        checks = source.checks[id] if figure.demands else []
        return [(standing(check), check.title or check.rule) for check in checks if standing(check) in BANDS]

    def likeness(id: str) -> str:
        checks = _flexure_checks(source.checks[id]) if figure.draw is _interaction else []
        used = [(round(check.utilisation or 0, 3), round(axial or 0)) for check, axial in checks]
        read = [record.get(name) for record in columns[id].values() for name in figure.reads + figure.demands]
        return repr((read, used, open_points(id)))

    for index, ids in enumerate(grouped(columns, likeness).values()):
        sheet, records = Sheet(), columns[ids[0]]
        panels = list(grouped(records.items(), lambda item: read(item[1])).values())
        for place, panel in enumerate(panels):
            directions = [direction for direction, _ in panel]
            box = (72.0 + 360 * place, 40.0, 342.0 + 360 * place if len(panels) > 1 else 400.0, 240.0)
            sheet.text(", ".join(map(tr, directions)), Spot((box[0] + box[2]) / 2, 18), bold=True)
            record = _merged([record for _, record in panel])
            keys = list(figure.draw(_Panel(sheet, box, record, source.checks[ids[0]], tr)))
            top, left, right = (
                (box[1], 420, 712) if len(panels) == 1 else (box[3] + 40, box[0] - 62, box[2] + 10)
            )
            sheet.legend(keys, top, left, right, stacked=True)
        sheet.legend(band_keys(open_points(ids[0]), tr), stacked=True)
        title = source.titled(tr(figure.title), ids)
        yield finished(sheet, f"{figure.id}-{index + 1}", PIERS, title, tr(figure.caption), ids)
