import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.distance import pdist

import lpaf
from lpaf.core.convert import as_network
from lpaf.drawing.page import PAGE
from lpaf.drawing.placement import MAX_TO_SEPARATE, place
from lpaf.io.datasets import DATASETS
from tests.strategies import graphs


def assert_all_visible(network):
    points, radii = place(network)
    first, second = np.triu_indices(len(radii), 1)
    assert (pdist(points) >= radii[first] + radii[second]).all()
    assert (np.abs(points - PAGE / 2) <= PAGE / 2 - radii[:, None] + 1e-9).all()


@pytest.mark.parametrize("name", [n for n, d in DATASETS.items() if d.n_nodes <= MAX_TO_SEPARATE])
def test_no_bundled_node_hides_another(name):
    assert_all_visible(lpaf.load(name))


@given(graphs())
def test_no_node_hides_another(graph):
    assert_all_visible(as_network(graph))


@pytest.mark.parametrize("size", [15, 120])  # exact repulsion, and on a mesh
def test_a_layout_is_repeatable_and_keeps_groups_together(size):
    graph = nx.planted_partition_graph(5, size, 8 / size, 0.15 / size, seed=1)
    points = place(as_network(graph)).points
    assert (points == place(as_network(graph)).points).all()
    same_group = pdist(np.arange(len(graph))[:, None] // size) == 0
    assert pdist(points)[same_group].mean() < 0.5 * pdist(points)[~same_group].mean()
