"""Bars and hoops for the columns of a sample bridge, written as swept disks."""

import math
from dataclasses import dataclass

import numpy as np

from sample_models.export import Export
from sample_models.ifc import Writer
from sample_models.parts import Part, Role
from sample_models.solids import Floats, Prism
from sample_models.step import Token

_SIDES = 36
Curve = tuple[Floats, float]
"""A bar's points and diameter. x is along the bridge, y across it, and z up from the column's foot."""


@dataclass(frozen=True)
class Cage:
    """The same in every column."""

    curves: tuple[Curve, ...]
    grade: str = "SD400"
    separate: bool = False
    """Whether each bar is an element with a solid of its own, as most detailing programs write them."""
    rings: tuple[tuple[float, float, float], ...] = ()
    """Hoops along true circles: the radius, the level and the bar's diameter."""


def upright_bars(places: Floats, low: float, high: float, diameter: float) -> tuple[Curve, ...]:
    return tuple((np.array([[x, y, low], [x, y, high]]), diameter) for x, y in places)


def circle(radius: float, count: int) -> Floats:
    angles = math.tau * np.arange(count) / count
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def stacked(path: Floats, levels: Floats, diameter: float) -> tuple[Curve, ...]:
    """A hoop or a cross tie of that shape in plan, at each level."""
    return tuple((np.column_stack([path, np.full(len(path), level)]), diameter) for level in levels)


def round_hoops(radius: float, levels: Floats, diameter: float) -> tuple[Curve, ...]:
    return stacked(circle(radius, _SIDES)[[*range(_SIDES), 0]], levels, diameter)


def reinforced_ifc(parts: list[Part], cage: Cage, export: Export) -> bytes:
    """Of the export's options, those that rearrange parts or bake the move into them are not applied."""
    columns = [part.solids[0] for part in parts if part.role is Role.PIER_COLUMN]
    return _CageWriter(export, cage, [column for column in columns if isinstance(column, Prism)]).write(parts)


class _CageWriter(Writer):
    def __init__(self, export: Export, cage: Cage, columns: list[Prism]) -> None:
        super().__init__(export)
        self.cage, self.columns = cage, columns

    def spatial_structure(self) -> tuple[Token, Token]:
        structure, placement = super().spatial_structure()
        shared = [] if self.cage.separate else self._disks()
        cages = [
            self._cage(number, column, disks, placement)
            for number, column in enumerate(self.columns, 1)
            for disks in ([shared] if shared else [[disk] for disk in self._disks()])
        ]
        self.by_material[self.cage.grade] += cages
        self.rooted("IfcRelContainedInSpatialStructure", RelatedElements=cages, RelatingStructure=structure)
        return structure, placement

    def _disks(self) -> list[Token]:
        return [self._disk(*curve) for curve in self.cage.curves] + [self._ring(*r) for r in self.cage.rings]

    def _ring(self, radius: float, level: float, diameter: float) -> Token:
        centre = self.shapes.axes(np.array([0.0, 0.0, level]))
        line = self.file.add("IfcCircle", Position=centre, Radius=self.shapes.length(radius))
        ends = {"StartParam": 0.0, "EndParam": math.tau}
        return self.file.add(
            "IfcSweptDiskSolid", Directrix=line, Radius=self.shapes.length(diameter / 2), **ends
        )

    def _disk(self, points: Floats, diameter: float) -> Token:
        line = self.file.add("IfcPolyline", Points=[self.shapes.point(point) for point in points])
        ends = {"StartParam": 0.0, "EndParam": len(points) - 1.0}
        return self.file.add(
            "IfcSweptDiskSolid", Directrix=line, Radius=self.shapes.length(diameter / 2), **ends
        )

    def _cage(self, number: int, column: Prism, disks: list[Token], parent: Token) -> Token:
        rotation = np.column_stack([column.x_axis, column.y_axis, (0, 0, 1)])
        body = self.shapes.of_items("AdvancedSweptSolid", disks)
        old = {"NominalDiameter": self.shapes.length(32), "CrossSectionArea": 0.0, "BarRole": Token(".MAIN.")}
        return self.rooted(
            "IfcReinforcingBar",
            Name=f"Column bars {number} {self.cage.grade}",
            ObjectPlacement=self.placement(parent, column.origin, rotation),
            Representation=self.file.add("IfcProductDefinitionShape", Representations=[body]),
            **(old if self.export.schema == "IFC2X3" else {}),
        )
