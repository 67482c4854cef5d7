"""A girder's factored envelopes beside its capacities, as plain data for a report."""

from typing import Any

import numpy as np

from ifc_check.rules.girder import bending, shear
from ifc_check.rules.girder.loading import STRENGTH, Loading, hogging, loaded, sagging
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder_model.line import Line

# A utilisation below this says nothing of the capacity.
_IDLE = 0.05


def envelopes(line: Line, g: GirderStations, used: dict[bool, np.ndarray]) -> dict[str, Any]:
    """`used` is the greatest flexural utilisation in sagging (True) and in hogging.

    A stress limit is shown as the moment at which it would be reached if all loads grew alike. A box's
    values are those of one web. None stands for what is unknown or does not apply.
    """

    def greatest(effect: Any, loadings: tuple[Loading, ...]) -> np.ndarray:
        return np.max([np.broadcast_to(effect(loaded(g, case)), line.count) for case in loadings], axis=0)

    with np.errstate(all="ignore"):
        columns = {"station_m": line.x / 1000}
        for name, is_sagging, sign in (("sagging", True, 1e-6), ("hogging", False, -1e-6)):
            M = sign * greatest(bending.moment, (sagging if is_sagging else hogging)(STRENGTH))
            counts = (M * sign > 0) & (used[is_sagging] > _IDLE)
            columns |= {
                f"{name}_kNm": M,
                f"{name}_capacity_kNm": np.where(counts, M / used[is_sagging], np.nan),
            }
        columns["shear_kN"] = greatest(shear.V_u, STRENGTH) / 1000
        columns["shear_capacity_kN"] = g.phi.shear * greatest(shear.V_n, STRENGTH[:1]) / 1000
    table = np.array([values.round(3 if name == "station_m" else 0) for name, values in columns.items()])
    differs = np.append(True, ~np.isclose(table[:, 1:], table[:, :-1], equal_nan=True).all(axis=0))
    return {
        name: [value if np.isfinite(value) else None for value in values[differs].tolist()]
        for name, values in zip(columns, table, strict=True)
    }
