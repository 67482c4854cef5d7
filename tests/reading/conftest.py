import itertools
from pathlib import Path

import numpy as np
import pytest

from ifc_check.reading.reader import read_models
from ifc_check.step import schema
from ifc_check.step.values import Enumerated, Records, Verbatim, exchange_file

BOX_CORNERS = np.array(list(itertools.product((0.0, 1.0), repeat=3)))
BOX_QUADS = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])


class Draft(Records):
    """Writes a small model. `draft.Beam(...)` adds an IfcBeam, with values in order or by attribute name."""

    def __init__(self, folder, label="IFC4", prefix="MILLI"):
        super().__init__(0)
        self.folder, self.label = folder, label
        self.origin = self.axes()
        self.context = self.GeometricRepresentationContext(None, "Model", 3, 1e-5, self.origin)
        self.units = [self.unit("LENGTHUNIT", prefix, "METRE"), self.unit("PLANEANGLEUNIT", None, "RADIAN")]

    def __getattr__(self, name):
        def add(*values, **named):
            found = schema.ifc_class(schema.nearest_schema(self.label), f"IFC{name}".upper())
            if "GlobalId" in found.positions:
                named.setdefault("GlobalId", f"{self.last:022}")
            values = [*values, *[None] * (len(found.positions) - len(values))]
            for attribute, value in named.items():
                values[found.positions[attribute]] = value
            return self.add(f"Ifc{name}", *values)

        return add

    def unit(self, kind, prefix, name):
        return self.SIUnit(Verbatim("*"), Enumerated(kind), prefix and Enumerated(prefix), Enumerated(name))

    def point(self, *coordinates):
        return self.CartesianPoint([float(value) for value in coordinates])

    def towards(self, *ratios):
        return self.Direction([float(value) for value in ratios])

    def axes(self, at=(0, 0, 0), z=None, x=None):
        return self.Axis2Placement3D(self.point(*at), z and self.towards(*z), x and self.towards(*x))

    def plane(self, at=(0, 0), x=(1, 0)):
        return self.Axis2Placement2D(self.point(*at), self.towards(*x))

    def polyline(self, *corners):
        return self.Polyline([self.point(*corner) for corner in corners])

    def profile(self, kind, *values):
        return getattr(self, f"{kind}ProfileDef")(Enumerated("AREA"), None, *values)

    def extruded(self, profile, depth=1000.0, position=None):
        return self.ExtrudedAreaSolid(profile, position or self.origin, self.towards(0, 0, 1), float(depth))

    def box(self, x=100, y=200, z=3000, at=(0, 0, 0)):
        """Centred on `at` in plan, and rising from it."""
        return self.extruded(self.profile("Rectangle", self.plane(), float(x), float(y)), z, self.axes(at))

    def representation(self, *items, identifier="Body"):
        return self.ShapeRepresentation(self.context, identifier, "SolidModel", items)

    def mapped(self, item, operator):
        return self.MappedItem(self.RepresentationMap(self.origin, self.representation(item)), operator)

    def element(self, *items, kind="Beam", **named):
        named.setdefault("ObjectPlacement", self.LocalPlacement(None, self.origin))
        if items:
            named["Representation"] = self.ProductDefinitionShape(None, None, [self.representation(*items)])
        return getattr(self, kind)(**named)

    def text(self):
        if self.units:
            self.Project(
                RepresentationContexts=[self.context], UnitsInContext=self.UnitAssignment(self.units)
            )
            self.units = []
        return exchange_file(self.label, self.lines)

    def saved(self, name="model.ifc"):
        path = self.folder / name
        path.write_text(self.text())
        return path

    def read(self, **options):
        return read_models([self.saved()], **options)


class Measure:
    """Measures solids with none of the reader's code."""

    @staticmethod
    def volume(solid):
        """Of a solid that must be closed and wound one way."""
        edges = np.column_stack([solid.faces.ravel(), np.roll(solid.faces, -1, axis=1).ravel()])
        assert sorted(edges.tolist()) == sorted(edges[:, ::-1].tolist())
        a, b, c = (solid.vertices - solid.vertices.mean(axis=0))[solid.faces.T]
        return (a * np.cross(b, c)).sum() / 6

    @staticmethod
    def bounds(model, element=0):
        """In world coordinates: the low corner and then the high one, as six numbers."""
        corners = np.vstack([solid.vertices for solid in model.elements[element].solids]) + model.origin
        return [*corners.min(axis=0), *corners.max(axis=0)]

    @staticmethod
    def cut(solid, origin, normal):
        """The points where the edges cross a plane."""
        start, end = (
            solid.vertices[faces.ravel()] for faces in (solid.faces, np.roll(solid.faces, -1, axis=1))
        )
        first, second = (start - origin) @ normal, (end - origin) @ normal
        crossing = first * second < 0
        return (
            start[crossing]
            + (end - start)[crossing] * (first[crossing] / (first - second)[crossing])[:, None]
        )


@pytest.fixture
def measure():
    return Measure


@pytest.fixture
def new_draft(tmp_path):
    return lambda *args, **options: Draft(tmp_path, *args, **options)


@pytest.fixture
def draft(new_draft):
    return new_draft()


@pytest.fixture
def box_mesh():
    """The vertices and outward triangles of a box."""
    return lambda low, size: (BOX_CORNERS * size + low, BOX_QUADS[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))


@pytest.fixture(scope="session")
def xml_samples():
    """One beam, written in the style of IFC2X3 and in that of IFC4."""
    folder = Path(__file__).parent / "samples"
    return {path.stem: path.read_bytes() for path in sorted(folder.glob("*.ifcxml"))}
