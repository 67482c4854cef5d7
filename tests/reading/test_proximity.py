"""Close pairs and linked groups, against scipy."""

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ifc_check.reading.proximity import close_pairs
from ifc_check.reading.welding import groups


@pytest.mark.parametrize(("count", "dimensions"), [(0, 2), (1, 3), (400, 2), (400, 3)])
def test_close_pairs_include_repeats_and_those_just_at_the_distance(count, dimensions):
    points = np.random.default_rng(count).integers(0, 20, (count, dimensions)).astype(float)
    assert close_pairs(points, 5.0).tolist() == sorted(map(list, KDTree(points).query_pairs(5.0)))


@pytest.mark.parametrize("links", [0, 150, 300, 900])
def test_each_node_gets_the_lowest_of_its_group(links):
    first, second = np.random.default_rng(links).integers(0, 300, (2, links))
    graph = coo_array((np.ones(links), (first, second)), shape=(300, 300))
    labels = connected_components(graph, directed=False)[1].tolist()
    assert groups(300, first, second).tolist() == [labels.index(label) for label in labels]
