"""Forces in a continuous beam whose supports settle (KDS 24 12 21, 4.14)."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.structure import Settlement
from ifc_check.calc.load_case import Length, LoadCase, Positive, Sheet
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.settlement import settlement_moment


class SettlementCase(LoadCase):
    spans_m: list[Length] = Field(min_length=1, max_length=200)
    EI_kNm2: Positive
    settlements_mm: list[float]
    """One per support, downwards."""
    any_combination: bool = True
    """Whether each support may also stay where it is."""

    @model_validator(mode="after")
    def _one_per_support(self) -> Self:
        if len(self.settlements_mm) != len(self.spans_m) + 1:
            raise ValueError("give one value in settlements_mm for each support")
        return self

    def fill(self, sheet: Sheet) -> None:
        supports = 1e3 * np.cumsum([0, *self.spans_m])
        beam = BeamLine(supports, 1e9 * self.EI_kNm2, list(supports))
        moment = shear = reactions = Envelope.of(0.0)
        for support, amount in enumerate(self.settlements_mm):
            unit = beam.static([Settlement(1.0, support)])
            amounts = (amount, 0.0) if self.any_combination else (amount,)
            own = np.array([settlement_moment(round(per_mm, 3), amount) for per_mm in unit.moment])
            moment += Envelope.of(own, 0.0) if self.any_combination else Envelope.of(own)
            shear += Envelope.of(*(unit.shear * value for value in amounts))
            reactions += Envelope.of(*(unit.reactions * value for value in amounts))
        sheet.put(
            moment_max_kNm=round(moment.max.max() / 1e6, 3),
            moment_min_kNm=round(moment.min.min() / 1e6, 3),
            shear_max_kN=round(shear.magnitude.max() / 1e3, 3),
            reaction_max_kN=round(reactions.max.max() / 1e3, 3),
            reaction_min_kN=round(reactions.min.min() / 1e3, 3),
        )


CASE = SettlementCase
