import pytest

from ifc_check.bridge.settings import validate
from ifc_check.calc.cases.box_girder import BoxGirder
from ifc_check.calc.cases.plate_girder import PlateGirder

# I = 12 × 1500³ / 12 + 2 (10000 × 762.5² + 400 × 25³ / 12) = 1.50042e10, and S = I / 775 = 1.93602e7.
PLATES = {
    "web": {"depth_mm": 1500, "thickness_mm": 12, "fy_MPa": 355},
    "top_flange": {"width_mm": 400, "thickness_mm": 25, "fy_MPa": 355},
    "bottom_flange": {"width_mm": 400, "thickness_mm": 25, "fy_MPa": 355},
}


def _case(**keys):
    """A table given here is merged into the usual one; None removes a key."""
    table = {"kind": "plate_girder", **PLATES}
    for key, value in keys.items():
        if isinstance(value, dict):
            value = {k: v for k, v in {**PLATES.get(key, {}), **value}.items() if v is not None}
        table[key] = value
    return validate(BoxGirder if table["kind"] == "box_girder" else PlateGirder, table, "case.toml")


@pytest.fixture(scope="session")
def case():
    return _case


@pytest.fixture(scope="session")
def run():
    return lambda **keys: _case(**keys).calculate()


@pytest.fixture(scope="session")
def sides():
    def of(result, equation, subject=""):
        """Demand and capacity of the one check of that equation, to 0.05 %."""
        (check,) = (c for c in result.checks if c.equation == equation and subject in c.subject)
        return pytest.approx((check.demand, check.capacity), rel=5e-4)

    return of
