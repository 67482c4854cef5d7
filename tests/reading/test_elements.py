import math

import numpy as np
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.reading.reader import read_models
from ifc_check.step.values import Enumerated, Typed, Verbatim


def test_placements_nest_and_map_coordinates_lose_nothing(draft, measure):
    site = draft.LocalPlacement(None, draft.axes((3.5e9, 5.8e9, 0), (0, 0, 1), (0, 1, 0)))
    draft.element(draft.box(14, 200), ObjectPlacement=draft.LocalPlacement(site, draft.axes((1000, 0, 0))))
    model = draft.read()
    (solid,) = model.elements[0].solids
    expected = [3.5e9 - 100, 5.8e9 + 993, 0, 3.5e9 + 100, 5.8e9 + 1007, 3000]
    assert measure.bounds(model) == approx(expected, abs=1e-5, rel=0)
    assert abs(solid.vertices).max() < 5000
    assert solid.extrusion.origin + model.origin == approx([3.5e9, 5.8e9 + 1000, 0], abs=1e-5, rel=0)
    assert model.elements[0].x_axis == approx([0, 1, 0])


def test_a_grid_placement(draft, measure):
    u, v = (
        draft.GridAxis(None, draft.polyline(*ends), True)
        for ends in (((0, 500), (9, 500)), ((700, 0), (700, 9)))
    )
    draft.Grid(ObjectPlacement=draft.LocalPlacement(None, draft.axes((0, 0, 100))), UAxes=[u], VAxes=[v])
    draft.element(
        draft.box(), ObjectPlacement=draft.GridPlacement(draft.VirtualGridIntersection([u, v], [10.0, 0.0]))
    )
    assert measure.bounds(draft.read()) == approx([650, 410, 100, 750, 610, 3100])


def test_mapped_items_scale_and_mirror(draft, measure):
    box, at = draft.box(at=(500, 0, 0)), draft.point(0, 0, 0)
    left, y = draft.towards(-1, 0, 0), draft.towards(0, 1, 0)
    draft.element(draft.mapped(box, draft.CartesianTransformationOperator3D(left, y, at, 2.0)))
    stretch = draft.CartesianTransformationOperator3DnonUniform(None, None, at, 1.0, None, 3.0, 2.0)
    draft.element(draft.mapped(box, stretch))
    model = draft.read()
    mirrored, stretched = (element.solids[0] for element in model.elements)
    assert measure.bounds(model) == approx([-1100, -200, 0, -900, 200, 6000])
    assert [measure.volume(mirrored), measure.volume(stretched)] == approx([8 * 60e6, 6 * 60e6])
    assert mirrored.extrusion.parameters == approx({"XDim": 200, "YDim": 400})
    assert stretched.extrusion.parameters == {}
    assert np.ptp(stretched.extrusion.outline, axis=0) == approx([100, 600])


def test_bars_are_curves_and_keep_their_diameter_when_stretched(draft):
    hoop = draft.SweptDiskSolid(draft.Circle(draft.origin, 900.0), 8.0)
    part = draft.SweptDiskSolid(draft.polyline((0, 0, 0), (100, 0, 0), (100, 100, 0)), 6.0, None, 0.5, 2.0)
    stretch = draft.CartesianTransformationOperator3DnonUniform(
        None, None, draft.point(0, 0, 0), Scale3=5000.0
    )
    straight = draft.mapped(draft.extruded(draft.profile("Circle", draft.plane(), 16.0), 1), stretch)
    draft.element(hoop, part, straight, kind="ReinforcingBar")
    (element,) = draft.read().elements
    assert element.solids == ()
    assert [bar.diameter for bar in element.bars] == approx([16, 12, 32])
    lengths = [np.linalg.norm(np.diff(bar.points, axis=0), axis=1).sum() for bar in element.bars]
    assert lengths == approx([math.tau * 900, 150, 5000], rel=0.001)


def test_only_the_body_is_read(draft):
    shapes = [
        draft.representation(draft.box(), identifier=name) for name in ("Clearance", "Box", "Body-Fallback")
    ]
    shapes += [
        draft.representation(draft.box(z=50)),
        draft.representation(draft.polyline((0, 0), (1, 1)), identifier=None),
    ]
    draft.element(Representation=draft.ProductDefinitionShape(None, None, shapes))
    assert [solid.drawn_direction[2] for solid in draft.read().elements[0].solids] == [50]


def test_which_products_are_elements(draft):
    plate, empty = draft.element(draft.box(), kind="Plate"), draft.element(kind="Member")
    girder, span = (draft.element(kind="ElementAssembly", Name=name) for name in ("G1", "span"))
    for whole, parts in ((girder, [plate, empty]), (span, [girder]), (draft.Site(Name="site"), [span])):
        draft.RelAggregates(RelatingObject=whole, RelatedObjects=parts)
    draft.RelAggregates(RelatingObject=draft.CivilElementType(), RelatedObjects=[draft.element(draft.box())])
    for kind in ("Space", "Annotation", "OpeningElement", "VirtualElement", "Proxy", "FutureThing"):
        draft.element(draft.box(), kind=kind)
    model = draft.read()
    assert [(e.ifc_class, len(e.solids), e.problem) for e in model.elements] == [
        ("IfcPlate", 1, ""),
        ("IfcMember", 0, "it has no body geometry"),
        ("IfcProxy", 1, ""),
        ("IFCFUTURETHING", 1, ""),
    ]
    assert [assembly.name for assembly in model.elements[0].assemblies] == ["G1", "span"]
    assert "1 IFCFUTURETHING" in model.notes[0]
    assert "parts of a type" in model.notes[1]


def associate(draft, owner, material):
    draft.RelAssociatesMaterial(RelatedObjects=[owner], RelatingMaterial=material)


def test_every_kind_of_material_association(draft):
    steel = draft.Material("SM355")
    for definition in (
        steel,
        draft.MaterialList([steel, steel]),
        draft.MaterialLayerSetUsage(draft.MaterialLayerSet([draft.MaterialLayer(steel, 10.0)])),
        draft.MaterialProfileSetUsage(
            draft.MaterialProfileSet(None, None, [draft.MaterialProfile(Material=steel)])
        ),
        draft.MaterialConstituentSet(None, None, [draft.MaterialConstituent(Material=steel)]),
    ):
        associate(draft, draft.element(), definition)
    assert [element.materials for element in draft.read().elements] == [("SM355",)] * 5


def test_a_material_is_its_own_then_its_types_then_its_assemblys(draft):
    own, typed, bare = (draft.element() for _ in range(3))
    beam_type = draft.BeamType(Name="H", PredefinedType=Enumerated("JOIST"))
    whole = draft.element(kind="ElementAssembly")
    draft.RelDefinesByType(RelatedObjects=[own, typed], RelatingType=beam_type)
    draft.RelAggregates(RelatingObject=whole, RelatedObjects=[own, typed, bare])
    for owner, name in ((own, "own"), (typed, " "), (beam_type, "type"), (whole, "assembly")):
        associate(draft, owner, draft.Material(name))
    elements = draft.read().elements
    assert [element.materials for element in elements] == [("own",), ("type",), ("assembly",)]
    assert (elements[0].type_name, elements[0].predefined_type) == ("H", "JOIST")


def test_a_solid_takes_the_material_of_its_shape_aspect(draft):
    web, flange = draft.box(), draft.box()
    shape = draft.ProductDefinitionShape(None, None, [draft.representation(web, flange)])
    draft.ShapeAspect([draft.representation(flange)], "flange", None, True, shape)
    parts = [draft.MaterialConstituent("flange", None, draft.Material("HSB460"))]
    associate(draft, draft.element(Representation=shape), draft.MaterialConstituentSet(None, None, parts))
    assert [solid.material for solid in draft.read().elements[0].solids] == ["", "HSB460"]


def test_properties_come_in_mm_and_mpa(new_draft):
    draft = new_draft(prefix=None)
    draft.units += [
        draft.unit("PRESSUREUNIT", "KILO", "PASCAL"),
        draft.unit("AREAUNIT", "CENTI", "SQUARE_METRE"),
    ]
    mm, newton = draft.unit("LENGTHUNIT", "MILLI", "METRE"), draft.unit("FORCEUNIT", None, "NEWTON")
    parts = [draft.DerivedUnitElement(newton, 1), draft.DerivedUnitElement(mm, -2)]
    derived = draft.DerivedUnit(parts, Enumerated("USERDEFINED"))

    def single(name, measure, value, unit=None):
        return draft.PropertySingleValue(name, None, Typed(f"IFC{measure}", value), unit)

    beam, steel = draft.element(), draft.Material("steel")
    values = [
        single("a", "LENGTHMEASURE", 0.014),
        single("b", "REAL", 14.0, mm),
        single("c", "PRESSUREMEASURE", 355.0, derived),
        single("broken", "REAL", Verbatim("1.#QNAN")),
        draft.PropertyEnumeratedValue("d", None, [Typed("IFCLABEL", "강종")]),
        draft.ComplexProperty("group", None, "use", [single("e", "BOOLEAN", False)]),
    ]
    quantities = draft.ElementQuantity(Name="Q", Quantities=[draft.QuantityArea("f", None, None, 2.0)])
    for found in (draft.PropertySet(Name="P", HasProperties=values), quantities):
        draft.RelDefinesByProperties(RelatedObjects=[beam], RelatingPropertyDefinition=found)
    of_type = draft.PropertySet(Name="P", HasProperties=[single("a", "REAL", 9.0), single("g", "INTEGER", 3)])
    draft.RelDefinesByType(RelatedObjects=[beam], RelatingType=draft.BeamType(HasPropertySets=[of_type]))
    draft.MaterialProperties("M", None, [single("h", "PRESSUREMEASURE", 27000.0)], steel)
    associate(draft, beam, steel)
    model = draft.read()
    assert [(p.set_name, p.name, p.value, p.unit) for p in model.elements[0].properties] == [
        ("P", "a", 14, "mm"),
        ("P", "b", 14, "mm"),
        ("P", "c", 355, "MPa"),
        ("P", "d", "강종", ""),
        ("P", "e", False, ""),
        ("Q", "f", 200, "mm2"),
        ("P", "g", 3, ""),
        ("M", "h", 27, "MPa"),
    ]
    assert "1 malformed" in model.notes[0]


def test_the_material_strengths_of_ifc2x3(new_draft):
    draft = new_draft("IFC2X3")
    steel = draft.Material("steel")
    draft.MechanicalSteelMaterialProperties(steel, YieldStress=355e6)
    associate(draft, draft.element(), steel)
    assert [(p.name, p.value, p.unit) for p in draft.read().elements[0].properties] == [
        ("YieldStress", 355, "MPa")
    ]


def girder(draft, per_metre, name="model.ifc"):
    draft.element(draft.box(34 * per_metre, 0.02 * per_metre, 2 * per_metre))
    return draft.saved(name)


def length(model, element=0):
    return np.ptp(model.elements[element].solids[0].vertices[:, 0])


@pytest.mark.parametrize(("prefix", "per_metre", "unit"), [("MILLI", 1, 1000), (None, 1000, 1)])
def test_an_absurd_unit_is_replaced_until_the_user_names_one(new_draft, prefix, per_metre, unit):
    path = girder(new_draft(prefix=prefix), per_metre)
    assumed, confirmed, overridden = (read_models([path], length_unit_mm=u) for u in (None, unit, 10))
    assert assumed.assumed_unit.length_unit_mm == unit
    assert ("34 mm" if prefix else "34 km") in assumed.assumed_unit.why
    assert (confirmed.assumed_unit, overridden.assumed_unit) == (None, None)
    assert [length(assumed), length(confirmed), length(overridden)] == approx([34e3, 34e3, 340 * per_metre])


def test_a_small_part_keeps_its_unit(draft):
    draft.element(draft.box(400, 400, 20))
    assert draft.read().assumed_unit is None


def test_a_missing_unit_is_an_assumption(draft):
    del draft.units[0]
    model = read_models([girder(draft, 1000)])
    assert (length(model), model.assumed_unit.length_unit_mm) == (approx(34e3), 1)


def test_a_confirmed_unit_leaves_the_sound_files_alone(new_draft):
    paths = [girder(new_draft(), 1000, "sound.ifc"), girder(new_draft(), 1, "absurd.ifc")]
    model = read_models(paths, length_unit_mm=1000)
    assert [length(model, 0), length(model, 1)] == approx([34e3, 34e3])
    with pytest.raises(InputError, match="unit of length cannot be 0"):
        read_models(paths, length_unit_mm=0)


def on_map(draft, east, north, x_axis, scale):
    system = draft.ProjectedCRS("EPSG:5186", MapUnit=draft.unit("LENGTHUNIT", None, "METRE"))
    draft.MapConversion(draft.context, system, east, north, 10.0, *x_axis, scale)


@pytest.mark.parametrize("scale", [0.001, 1.0, None])
def test_files_meet_by_their_map_conversions(new_draft, measure, scale):
    first, second, third = new_draft(), new_draft(prefix=None), new_draft(prefix=None)
    on_map(first, 200000.0, 550000.0, (0.0, 1.0), scale)
    on_map(second, 200000.0, 550030.0, (1.0, 0.0), 1.0)
    first.element(first.box())
    second.element(second.box(1, 2, 3))
    third.element(third.box(1, 2, 3, (200000, 550030, 10)))
    model = read_models([draft.saved(f"{n}.ifc") for n, draft in enumerate((first, second, third))])
    assert [element.file for element in model.elements] == [0, 1, 2]
    for element in (1, 2):
        assert measure.bounds(model, element) == approx([29000, -500, 0, 31000, 500, 3000], abs=1e-3)
    assert model.notes == (
        "2.ifc: only one of it and the first file has a map conversion, so the other is taken to be in map "
        "coordinates",
    )
