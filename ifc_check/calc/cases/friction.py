"""The force in a sliding bearing."""

from pydantic import Field

from ifc_check.calc.load_case import LoadCase, NotNegative, Sheet
from ifc_check.standards.kds_24_12_21.dead_loads import friction_force


class FrictionCase(LoadCase):
    reaction_kN: NotNegative
    coefficient: float = Field(ge=0, le=2)
    """The greatest, allowing for moisture, wear and dirt."""

    def fill(self, sheet: Sheet) -> None:
        sheet.put(force_kN=friction_force(self.coefficient, 1e3 * self.reaction_kN) / 1e3)


CASE = FrictionCase
