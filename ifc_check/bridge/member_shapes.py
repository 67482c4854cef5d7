"""Cross-sections of steel members, in mm. Webs and stems stand along y, and a single flange is on top."""

from dataclasses import dataclass, fields
from typing import ClassVar

Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Shape:
    name: ClassVar[str]

    def dimensions(self) -> dict[str, float]:
        sizes = {f"{field.name}_mm": getattr(self, field.name) for field in fields(self)}
        return {name: size for name, size in sizes.items() if isinstance(size, float | int) and size}

    @property
    def thickest(self) -> float:
        """The thickness that sets its yield strength."""
        return max(size for name, size in self.dimensions().items() if "thickness" in name)

    def __str__(self) -> str:
        sizes = (f"{size:g}" for name, size in self.dimensions().items() if "radius" not in name)
        return f"{self.name.replace('_', ' ')} {' × '.join(sizes)}".strip()


@dataclass(frozen=True)
class IShape(Shape):
    name = "i"
    depth: float
    web_thickness: float
    top_flange_width: float
    top_flange_thickness: float
    bottom_flange_width: float
    bottom_flange_thickness: float
    root_radius: float = 0.0
    """Only a rolled shape has one."""

    @property
    def flanges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Width and thickness, the top one first."""
        return (
            (self.top_flange_width, self.top_flange_thickness),
            (self.bottom_flange_width, self.bottom_flange_thickness),
        )

    @property
    def web_height(self) -> float:
        return self.depth - self.top_flange_thickness - self.bottom_flange_thickness - 2 * self.root_radius

    @property
    def is_symmetric(self) -> bool:
        return self.flanges[0] == self.flanges[1]

    def __str__(self) -> str:
        flanges = " and ".join(f"{b:g} × {t:g}" for b, t in dict.fromkeys(self.flanges))
        return f"I {self.depth:g} × {self.web_thickness:g}, flanges {flanges}"


@dataclass(frozen=True)
class Flanged(Shape):
    depth: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    root_radius: float = 0.0


class Channel(Flanged):
    """With its web on the left."""

    name = "channel"

    @property
    def flanges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        return ((self.flange_width, self.flange_thickness),) * 2

    @property
    def web_height(self) -> float:
        return self.depth - 2 * (self.flange_thickness + self.root_radius)


class Tee(Flanged):
    name = "tee"


@dataclass(frozen=True)
class Legged(Shape):
    depth: float
    """The upright leg."""
    width: float
    """The level leg."""
    thickness: float
    root_radius: float = 0.0


class Angle(Legged):
    """With its heel at the top left."""

    name = "angle"


@dataclass(frozen=True)
class DoubleAngle(Legged):
    """With the upright legs back to back."""

    name = "double_angle"
    gap: float = 0.0

    @property
    def single(self) -> Angle:
        return Angle(self.depth, self.width, self.thickness, self.root_radius)


@dataclass(frozen=True)
class Box(Shape):
    name = "box"
    depth: float
    width: float
    web_thickness: float
    flange_thickness: float
    corner_radius: float | None = 0.0
    """The outer one. It is None for a tube whose corners are not known."""

    def flat(self, size: float, wall: float) -> float:
        """The part of the depth or width between the corners of walls of that thickness."""
        return size - (3 * wall if self.corner_radius is None else 2 * max(wall, self.corner_radius))

    @property
    def web_slenderness(self) -> float:
        return self.flat(self.depth, self.flange_thickness) / self.web_thickness

    def turned(self) -> "Box":
        return Box(self.width, self.depth, self.flange_thickness, self.web_thickness, self.corner_radius)


@dataclass(frozen=True)
class RoundTube(Shape):
    name = "round_tube"
    diameter: float
    thickness: float


@dataclass(frozen=True)
class RectangularBar(Shape):
    name = "rectangular_bar"
    depth: float
    width: float

    @property
    def thickest(self) -> float:
        return min(self.depth, self.width)


@dataclass(frozen=True)
class RoundBar(Shape):
    name = "round_bar"
    diameter: float

    @property
    def thickest(self) -> float:
        return self.diameter


@dataclass(frozen=True)
class Unsymmetric(Shape):
    """Any other section in one piece."""

    name = "unsymmetric"
    outline: Ring
    voids: tuple[Ring, ...]
    thickness: float
    """Of its thickest wall."""
