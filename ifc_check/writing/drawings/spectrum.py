"""The design spectrum, with the bridge's periods on it."""

from collections.abc import Iterator

import numpy as np

from ifc_check.writing.drawings.chart import Chart, Range
from ifc_check.writing.drawings.drawing import PIERS, Drawing, Source, finished
from ifc_check.writing.drawings.sheet import BLUE, INK, Key, Pen, Sheet

_CURVE = Pen(BLUE, 1.8)
_STYLES = {"longitudinal": ("dot", "5 3"), "transverse": ("square", "1.5 2.5")}


def spectrum(source: Source) -> Iterator[Drawing]:
    seismic, tr, sheet = source.result.details.get("seismic", {}), source.tr, Sheet()
    if "spectrum" not in seismic:
        return
    periods = seismic["periods_s"]
    curve = np.array([(point["period_s"], point["acceleration_g"]) for point in seismic["spectrum"]])
    across = Range.around(tr("Period T (s)"), [2.9, [1.2 * T for T in periods.values()]], 8)
    up = Range.around(tr("Spectral acceleration (g)"), [curve[:, 1]])
    chart = Chart(sheet, (72, 12, 700, 222), across, up).frame()
    last = min(across.high, curve[-1, 0])
    chart.curve([*curve[curve[:, 0] < last], (last, np.interp(last, *curve.T))], _CURVE, "spectrum")
    keys = [Key(tr("Design spectrum"), _CURVE)]
    for direction, T in periods.items():
        (marker, dash), S_a = _STYLES[direction], np.interp(T, curve[:, 0], curve[:, 1], right=np.nan)
        chart.upright(T, Pen(INK, 0.8, dash))
        chart.mark([(T, np.nan_to_num(S_a))], marker, Pen(fill=INK), direction)
        acceleration = f", {S_a:.2f} g" if np.isfinite(S_a) else ""
        keys.append(Key(f"{tr(direction)}: T = {T:.3f} s{acceleration}", Pen(fill=INK), marker))
    sheet.legend(keys)
    caption = tr("The elastic spectrum, and the period of the mode that moves most mass in each direction.")
    yield finished(sheet, "spectrum", PIERS, tr("Design spectrum"), caption, ())
