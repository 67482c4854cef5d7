"""Whatever is done to a file, reading it gives a model or a clean error."""

import io
import os
import random
import re
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifc_check.errors import InputError
from ifc_check.reading.kernel import Kernel
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.reader import read_models
from ifc_check.result import Result
from ifc_check.step import strings
from ifc_check.step.values import Enumerated, Typed, parse, written
from ifc_check.writing.property_sets import checked_copy

ROUNDS = int(os.environ.get("IFC_CHECK_MUTATIONS", "100"))
TOKEN = re.compile(rb"#\d+(?![\d=])|'[^']*'|\"[^\"]*\"|-?[\d.]+(?=[,) <])|\$|IFC\w+(?=\()|\.\w+\.")
ODD = (
    b"$ * () (()) 0 0. -1 -1. 1.E308 1.E-308 1.E999 99999999999999999999 '' .T. (1,2) IFCREAL() \"\"".split()
)


@pytest.fixture
def step_sample(new_draft, box_mesh):
    draft = new_draft("IFC4X1")
    vertices, faces = box_mesh((0, 0, 0), 100)
    corners = draft.CartesianPointList2D([(100.0, 0.0), (0.0, 100.0), (-100.0, 0.0)])
    arc = draft.IndexedPolyCurve(corners, [Typed("IFCARCINDEX", [1, 2, 3])])
    i_shape = draft.profile("IShape", draft.plane(), 300.0, 700.0, 13.0, 24.0, 28.0)
    plan = draft.CircularArcSegment2D(draft.point(0, 0), 0.0, 9e3, 1e5, True)
    curve = draft.AlignmentCurve(
        draft.Alignment2DHorizontal(None, [draft.Alignment2DHorizontalSegment(CurveGeometry=plan)]),
        draft.Alignment2DVertical([draft.Alignment2DVerSegLine(None, None, None, 0.0, 9e3, 0.0, 0.02)]),
    )
    stations = [draft.DistanceExpression(station, 10.0) for station in (0.0, 5e3)]
    beam = draft.element(
        draft.mapped(
            draft.box(), draft.CartesianTransformationOperator3D(None, None, draft.point(1, 2, 3), 2.0)
        ),
        draft.extruded(draft.profile("ArbitraryClosed", arc)),
        draft.TriangulatedFaceSet(
            draft.CartesianPointList3D(vertices.tolist()), None, True, (faces + 1).tolist()
        ),
        draft.SweptDiskSolid(draft.polyline((0, 0, 0), (9, 0, 0)), 5.0),
        draft.SectionedSolidHorizontal(curve, [i_shape] * 2, stations, True),
        Name="거더",
        ObjectPlacement=draft.LinearPlacement(curve, stations[1]),
    )
    value = draft.PropertySingleValue("t", None, Typed("IFCLENGTHMEASURE", 1.0), draft.units[0])
    for name in ("Plate", "IfcCheck_Result"):
        found = draft.PropertySet(Name=name, HasProperties=[value])
        draft.RelDefinesByProperties(RelatedObjects=[beam], RelatingPropertyDefinition=found)
    draft.RelAssociatesMaterial(RelatedObjects=[beam], RelatingMaterial=draft.Material("SM355"))
    draft.RelAggregates(RelatingObject=draft.element(kind="ElementAssembly"), RelatedObjects=[beam])
    return draft.text().encode()


def mutated(data, rng):
    tokens = list(TOKEN.finditer(data))
    if rng.random() < 0.75 and tokens:
        start, end = rng.choice(tokens).span()
        alike = [token[0] for token in tokens if token[0][0] == data[start]]
        return data[:start] + rng.choice(rng.choice([ODD, alike])) + data[end:]
    start = rng.randrange(len(data))
    return data[:start] + rng.randbytes(rng.randrange(3)) + data[start + rng.choice([0, 1, 1, 40]) :]


@pytest.mark.parametrize("form", ["step", "utf-16", "zip", "IFC2X3", "IFC4"])
def test_mutated_files(form, step_sample, xml_samples, tmp_path, monkeypatch):
    def no_kernel(*_):
        raise GeometryError("left to the kernel")

    monkeypatch.setattr(Kernel, "mesh", no_kernel)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.writestr(zipfile.ZipInfo("a.ifc"), step_sample, zipfile.ZIP_DEFLATED)
    samples = {
        "step": step_sample,
        "utf-16": step_sample.decode().encode("utf-16"),
        "zip": archive.getvalue(),
    }
    path, read = tmp_path / "model.ifc", 0
    for seed in range(ROUNDS * (3 if form == "step" else 1)):
        path.write_bytes(mutated((samples | xml_samples)[form], random.Random(seed)))
        try:
            model = read_models([path])
            checked_copy(model.files[0].step, Result(status="incomplete"), 0)
        except InputError as error:
            assert len(str(error).splitlines()) == 1, seed
            continue
        read += 1
        for element in model.elements:
            assert element.solids or element.bars or element.problem, seed
            assert all(np.isfinite(solid.vertices[solid.faces]).all() for solid in element.solids), seed
            assert all(0 < bar.diameter < np.inf for bar in element.bars), seed
    assert read


@given(st.binary(), st.sampled_from(["utf-8", "cp949", "cp1252"]))
def test_any_bytes_decode_to_text_that_can_be_written(data, encoding):
    text = strings.decode(data, encoding)
    assert strings.decode(strings.encode(text)[1:-1].encode("ascii"), "utf-8") == text


SCALARS = st.none() | st.booleans() | st.text() | st.floats(allow_nan=False, allow_infinity=False)


@given(st.lists(st.recursive(SCALARS | st.just(Typed("IFCX", Enumerated("A"))), st.lists, max_leaves=8)))
def test_values_come_back_as_they_were_written(values):
    assert parse(written(values).encode(), int, "utf-8") == values
