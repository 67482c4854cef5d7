import numpy as np
import pytest
from pytest import approx

from ifc_check.reading.shells import bodies


def soup(*meshes, shuffled=False):
    """Loose triangles, each with three vertices of its own."""
    triangles = np.vstack([vertices[faces] for vertices, faces in meshes])
    if shuffled:
        triangles = np.random.default_rng(shuffled).permutation(triangles)
    return triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3)


def inverted(mesh):
    return mesh[0], mesh[1][:, ::-1]


@pytest.fixture
def volumes(measure):
    return lambda mesh: sorted(measure.volume(solid) / 1e6 for solid in bodies(*mesh))


@pytest.mark.parametrize("shuffled", range(4))
@pytest.mark.parametrize("turn", [tuple, inverted])
@pytest.mark.parametrize(
    "corner",
    [(500, 0, 0), (100, 100, 100), (100, 100, 0), (100, 0, 0)],
    ids=["apart", "vertex", "edge", "face"],
)
def test_bodies_that_touch_fall_apart(box_mesh, volumes, corner, turn, shuffled):
    first, second = box_mesh((0, 0, 0), (100, 100, 100)), box_mesh(corner, (200, 100, 100))
    assert volumes(turn(soup(first, second, shuffled=shuffled))) == approx([1, 2])


def test_a_duplicate_stays_a_second_body(box_mesh, volumes):
    box = box_mesh((0, 0, 0), 100)
    assert volumes(soup(box, box)) == approx([1, 1])


def test_faces_wound_at_random_and_rounded_apart_make_one_body(box_mesh, volumes):
    vertices, faces = soup(box_mesh((3.5e9, 5.8e9, 0), 100))
    faces[[0, 3, 4, 9]] = faces[[0, 3, 4, 9], ::-1]
    vertices += np.random.default_rng(1).uniform(-0.002, 0.002, vertices.shape)
    assert volumes((vertices, faces)) == approx([1], rel=1e-3)


@pytest.mark.parametrize("turn", [tuple, inverted])
def test_a_void_stays_with_its_body(box_mesh, volumes, turn):
    hollow = soup(inverted(box_mesh((50, 50, 50), 100)), box_mesh((0, 0, 0), 200))
    assert volumes(turn(hollow)) == approx([7])


def test_an_embedded_body_and_an_inverted_neighbour_are_no_voids(box_mesh, volumes):
    meshes = box_mesh((0, 0, 0), 200), box_mesh((50, 50, 50), 100), inverted(box_mesh((300, 0, 0), 100))
    assert volumes(soup(*meshes)) == approx([1, 1, 8])


def test_t_junctions_are_closed(box_mesh, volumes):
    vertices, faces = box_mesh((0, 0, 0), 100)
    a, b, c = faces[0]
    vertices = np.vstack([vertices, (vertices[a] + vertices[b]) / 2])
    assert volumes((vertices, np.vstack([[(a, 8, c), (8, b, c)], faces[1:]]))) == approx([1])


def test_an_open_shell_is_kept(box_mesh):
    vertices, faces = box_mesh((0, 0, 0), 100)
    assert [len(solid.faces) for solid in bodies(*soup((vertices, faces[2:])))] == [10]


def shell(draft, mesh):
    points = [draft.point(*corner) for corner in mesh[0]]
    bounds = (draft.FaceOuterBound(draft.PolyLoop([points[i] for i in face]), True) for face in mesh[1])
    return draft.ClosedShell([draft.Face([bound]) for bound in bounds])


def test_breps_surface_models_and_renumbered_tessellations(draft, box_mesh, measure):
    vertices, faces = outer = box_mesh((0, 0, 0), 200)
    inner = box_mesh((50, 50, 50), 100)
    points = draft.CartesianPointList3D([[9.0, 9.0, 9.0], *vertices.tolist()])
    draft.element(
        draft.FacetedBrep(shell(draft, outer)),
        draft.FacetedBrepWithVoids(shell(draft, outer), [shell(draft, inner)]),
        draft.ShellBasedSurfaceModel([shell(draft, (vertices, half)) for half in (faces[:6], faces[6:])]),
        draft.TriangulatedFaceSet(points, None, True, (faces + 1).tolist(), list(range(2, 10))),
    )
    assert [measure.volume(solid) for solid in draft.read().elements[0].solids] == approx(
        [8e6, 7e6, 8e6, 8e6]
    )


def test_polygonal_faces_with_holes(draft, measure):
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    corners = [
        [*corner, z] for z in (0.0, 100.0) for size in (100.0, 50.0) for corner in (square * size).tolist()
    ]
    sides = [[n + 1, (n + 1) % 4 + 1, (n + 1) % 4 + 9, n + 9] for n in range(4)]
    faces = [draft.IndexedPolygonalFace(side) for side in sides + [[i + 4 for i in s[::-1]] for s in sides]]
    faces.append(draft.IndexedPolygonalFaceWithVoids([4, 3, 2, 1], [[5, 6, 7, 8]]))
    faces.append(draft.IndexedPolygonalFaceWithVoids([9, 10, 11, 12], [[16, 15, 14, 13]]))
    draft.element(draft.PolygonalFaceSet(draft.CartesianPointList3D(corners), True, faces))
    assert measure.volume(draft.read().elements[0].solids[0]) == approx(3e6)


def test_an_index_of_zero_does_not_wrap_round(draft, box_mesh):
    vertices, faces = box_mesh((0, 0, 0), 100)
    draft.element(
        draft.TriangulatedFaceSet(draft.CartesianPointList3D(vertices.tolist()), None, True, faces.tolist())
    )
    assert "index" in draft.read().elements[0].problem
