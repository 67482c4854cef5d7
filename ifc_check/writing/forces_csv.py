"""forces.csv: each girder's unfactored moments and shears, as `--forces` reads them."""

from collections.abc import Iterator
from typing import Any

from ifc_check.result import Result

_HEADER = "component,station_m,case,M_kNm,V_kN"
_BESIDE_M = 0.001
_SHORT_OVERHANG_M = 1.4


def forces_csv(result: Result) -> bytes:
    girders = result.details.get("forces", {}).get("girders", {})
    rows = (row for name, girder in girders.items() for row in _rows(name, girder))
    return "\n".join([_HEADER, *rows, ""]).encode()


def _rows(name: str, girder: dict[str, Any]) -> Iterator[str]:
    """A support's station gets the side with the larger dead-load shear, and the other is 1 mm off.

    An end support has only its span's side, unless a cantilever lies beyond it.
    """
    stations, supports = girder["stations_m"], girder["support_indices"]
    dead = girder["cases"]["DC1"]
    for case, forces in girder["cases"].items():
        before = dict(zip(supports, forces["V_before_supports_kN"], strict=True))
        for index, (station, moment, after) in enumerate(
            zip(stations, forces["M_kNm"], forces["V_kN"], strict=True)
        ):
            sides = [(station, after)]
            if index in supports[-1:] and stations[-1] - station < _SHORT_OVERHANG_M:
                sides = [(station, before[index])]
            elif index in before and not (index == supports[0] and station < _SHORT_OVERHANG_M):
                dead_before = dead["V_before_supports_kN"][supports.index(index)]
                first = station if abs(dead_before) > abs(dead["V_kN"][index]) else station - _BESIDE_M
                sides = [(first, before[index]), (first + _BESIDE_M, after)]
            yield from (f"{name},{at:.4f},{case},{moment + 0.0:.3f},{shear + 0.0:.3f}" for at, shear in sides)
