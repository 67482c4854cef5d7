"""KDS 14 31 05:2024: the constants and strengths of structural steel."""

from dataclasses import dataclass
from math import inf

from ifc_check.standards.equation import OutOfRange

STANDARD = "KDS 14 31 05:2024"

E = 210_000.0
G = 81_000.0


@dataclass(frozen=True)
class Grade:
    name: str
    yield_bands: tuple[tuple[float, float], ...]
    """(greatest thickness, Fy), by rising thickness."""
    tensile_strength: float
    source: str = f"{STANDARD} Table 3.4-1"

    def yield_strength(self, thickness: float) -> float:
        for greatest, strength in self.yield_bands:
            if thickness <= greatest:
                return strength
        raise OutOfRange(
            f"{self.name} has no yield strength at {thickness:g} mm: it is listed up to "
            f"{self.yield_bands[-1][0]:g} mm"
        )


_CURRENT_BANDS = (16, 40, 75, 100, inf)
_CURRENT: dict[str, tuple[tuple[int, ...], int]] = {
    "SS235": ((235, 225, 205, 205, 195), 330),
    "SS275": ((275, 265, 245, 245, 235), 410),
    "SS315": ((315, 305, 295, 295, 275), 490),
    "SS410": ((410, 400), 540),
    "SS450": ((450, 440), 590),
    "SS550": ((550, 540), 690),
    "SM275 SMA275": ((275, 265, 255, 245, 235), 410),
    "SM355 SMA355": ((355, 345, 335, 325, 305), 490),
    "SM420": ((420, 410, 400, 390, 380), 520),
    "SM460 SMA460": ((460, 450, 430, 420), 570),
}
_UNREDUCED = {
    "SM275-TMC": (100, 275, 410),
    "SM355-TMC": (100, 355, 490),
    "SM420-TMC": (100, 420, 520),
    "SM460-TMC": (100, 460, 570),
    "HSB380": (100, 380, 500),
    "HSB460": (100, 460, 600),
    "HSB690": (80, 690, 800),
}

# The number in a superseded name is Fu, not Fy, and its strengths are not those of its successor.
SUPERSEDED = "superseded grade, not confirmed against a printed table"
_SUPERSEDED_BANDS = (40, 75, 100)
_SUPERSEDED: dict[str, tuple[tuple[int, ...], int]] = {
    "SS400 SM400 SMA400": ((235, 215, 215), 400),
    "SM490": ((315, 295, 295), 490),
    "SM490Y SMA490": ((355, 335, 325), 490),
    "SM520": ((355, 335, 325), 520),
    "SM570 SMA570": ((450, 430, 420), 570),
}
_SUPERSEDED_UNREDUCED = {"HSB500": (100, 380, 500), "HSB600": (100, 450, 600), "HSB800": (80, 690, 800)}

GRADES: dict[str, Grade] = {
    grade.name: grade
    for grade in (
        *(
            Grade(name, tuple(zip(_CURRENT_BANDS, F_y, strict=False)), F_u)
            for names, (F_y, F_u) in _CURRENT.items()
            for name in names.split()
        ),
        *(Grade(name, ((t, F_y),), F_u) for name, (t, F_y, F_u) in _UNREDUCED.items()),
        *(
            Grade(name, tuple(zip(_SUPERSEDED_BANDS, F_y, strict=True)), F_u, SUPERSEDED)
            for names, (F_y, F_u) in _SUPERSEDED.items()
            for name in names.split()
        ),
        *(Grade(name, ((t, F_y),), F_u, SUPERSEDED) for name, (t, F_y, F_u) in _SUPERSEDED_UNREDUCED.items()),
    )
}
