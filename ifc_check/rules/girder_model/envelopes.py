"""A girder's factored envelopes, capacities and utilisations, as plain data for a report."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.rules.girder import bending, box, construction, fatigue, flanges, service, shear
from ifc_check.rules.girder import sagging as in_sagging
from ifc_check.rules.girder.engine import Checking
from ifc_check.rules.girder.limit_state import NOT_APPLICABLE, LimitState
from ifc_check.rules.girder.loading import STRENGTH, Loading, hogging, loaded, sagging
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder_model.line import Flags, Line

# A utilisation below this says nothing of the flexural capacity.
_IDLE = 0.05
_FAMILIES = {
    "flexure": (
        *(in_sagging.COMPACT, in_sagging.NONCOMPACT, box.SAGGING, box.HOGGING),
        *(flanges.COMPRESSION, flanges.TENSION, flanges.HELD, flanges.APPENDIX_A, flanges.NET_SECTION),
    ),
    "shear": (shear.SHEAR,),
    "service": (service.FLANGE_STRESS, service.WEB, service.DECK),
    "fatigue": (fatigue.DETAILS, shear.WEB_FATIGUE),
    "construction": (construction.FLANGES, construction.WEB, box.BUILDING, shear.CONSTRUCTION_SHEAR),
}
_FAMILY_OF = {state.rule.id: family for family, states in _FAMILIES.items() for state in states}


class Envelopes:
    """Collects the utilisations that the checks worked out, so that what is drawn is what was checked."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self._rows: dict[str, list[Floats]] = defaultdict(list)

    def note(self, checking: Checking, states: Sequence[LimitState], checked: Flags | None = None) -> None:
        """`checked` is (stages, stations): those that `checking` holds, one stage after another."""
        checked = np.ones((1, self.line.count), bool) if checked is None else checked
        for state in states:
            family = _FAMILY_OF.get(state.rule.id)
            for part in state.parts if family else ():
                table = checking.table(part)
                in_place = np.full((len(table), *checked.shape), NOT_APPLICABLE)
                in_place[:, checked] = table
                self._rows[str(family)].append(in_place.reshape(-1, self.line.count))
                for case, row in zip(part.loadings if family == "flexure" else (), table, strict=False):
                    self._rows["sagging" if case.sagging else "hogging"].append(row)

    def _used(self, name: str) -> Floats:
        """The greatest. It is unknown where a part of it is, unless another part fails."""
        rows = np.vstack([np.full(self.line.count, NOT_APPLICABLE), *self._rows[name]])
        known = np.fmax.reduce(rows)
        return np.where(known > 1, known, rows.max(axis=0))

    def record(self, g: GirderStations) -> None:
        """A capacity is the force over its utilisation, so a stress limit is shown as the moment at which it
        would be reached if all loads grew alike. A box's values are those of one web. None stands for what is
        unknown or does not apply.
        """
        line = self.line

        def greatest(effect: Any, loadings: tuple[Loading, ...]) -> Floats:
            return np.max([np.broadcast_to(effect(loaded(g, case)), line.count) for case in loadings], axis=0)

        columns = {"station_m": (line.x / 1000).round(3)}
        with np.errstate(all="ignore"):
            for name, unit, factor, force, least in (
                ("sagging", "kNm", 1e-6, greatest(bending.moment, sagging(STRENGTH)), _IDLE),
                ("hogging", "kNm", -1e-6, greatest(bending.moment, hogging(STRENGTH)), _IDLE),
                ("shear", "kN", 1e-3, greatest(shear.V_u, STRENGTH), 0.0),
            ):
                used = self._used(name)
                capacity = np.where((force > 0) & (used > least), force / used, np.nan)
                columns[f"{name}_{unit}"] = (factor * force).round()
                columns[f"{name}_capacity_{unit}"] = (factor * capacity).round()
        # Rounded up, so that no failure becomes 1.
        columns |= {f"{name}_utilisation": np.ceil(1000 * self._used(name)) / 1000 for name in _FAMILIES}
        table = np.array(list(columns.values()))
        differs = np.append(True, ~np.isclose(table[:, 1:], table[:, :-1], equal_nan=True).all(axis=0))
        kept = np.where(np.isfinite(table), table.astype(object), np.full(table.shape, None))[:, differs]
        line.context.details.setdefault("girders", {})[line.girder.id] = dict(
            zip(columns, kept.tolist(), strict=True)
        )
