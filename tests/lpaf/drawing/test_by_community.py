import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.network import edges_of
from lpaf.drawing import annotations
from lpaf.drawing.by_community import community_layout
from lpaf.drawing.page import WIDE_PAGE
from lpaf.drawing.patch_links import link_lines
from lpaf.drawing.placement import Placement
from lpaf.io.datasets import DATASETS
from tests.strategies import partitioned_graphs


def laid_out(graph, labels):
    return community_layout(as_network(graph), np.unique(labels, return_inverse=True)[1])


def assert_tidy(layout):
    (centres, radii), (points, sizes), labels = layout.patches, layout.nodes, layout.labels
    u, v = np.triu_indices(len(radii), 1)
    assert (pdist(centres) > radii[u] + radii[v]).all()
    assert (np.abs(centres - WIDE_PAGE / 2) + radii[:, None] <= WIDE_PAGE / 2 + 1e-6).all()
    assert (np.hypot(*(points - centres[labels]).T) + sizes < radii[labels]).all()
    distances, nearest = KDTree(points).query(points, [2])
    assert (distances[:, 0] > sizes + sizes[nearest[:, 0]]).all()


@settings(max_examples=15)
@given(partitioned_graphs())
def test_nothing_overlaps_or_leaves_its_place_and_it_repeats(case):
    layout = laid_out(*case)
    assert_tidy(layout)
    assert np.array_equal(layout.nodes.points, laid_out(*case).nodes.points)


@pytest.mark.parametrize("name", DATASETS)
def test_the_nearest_nodes_share_a_community(name):
    result = lpaf.detect(lpaf.load(name), seed=1)
    layout, labels = community_layout(result.network, result.labels), result.labels
    assert_tidy(layout)
    nearest = KDTree(layout.nodes.points).query(layout.nodes.points, [2, 3, 4])[1]
    assert (labels[nearest] == labels[:, None])[np.bincount(labels)[labels] >= 6].mean() >= 0.95


def test_a_giant_does_not_crush_the_small_communities_around_it():
    layout = laid_out(nx.star_graph(1499), np.maximum(np.arange(1500) - 1000, 0))
    assert_tidy(layout)
    assert layout.spacings.min() > 0.8 * layout.spacings.max() > 4


def test_linked_communities_and_linked_nodes_lie_near_each_other():
    result = lpaf.detect(lpaf.load("power"), seed=1)
    layout, labels = community_layout(result.network, result.labels), result.labels
    centres, points, (a, b, _) = layout.patches.points, layout.nodes.points, layout.links
    assert np.hypot(*(centres[a] - centres[b]).T).mean() < pdist(centres).mean() / 4
    u, v, _ = edges_of(result.network)
    u, v = u[labels[u] == labels[v]], v[labels[u] == labels[v]]
    any_two = np.array([pdist(points[labels == k]).mean() for k in range(len(centres))])
    assert np.hypot(*(points[u] - points[v]).T).mean() < 0.75 * any_two[labels[u]].mean()


def test_the_largest_are_named_and_the_main_component_gets_most_room():
    result = lpaf.detect(lpaf.load("netsci"), seed=1)
    layout = community_layout(result.network, result.labels)
    titles = annotations.titles(
        layout, link_lines(layout), annotations.leaders(result.network, layout)
    )
    sizes = sorted(map(len, result.communities), reverse=True)
    assert [title.lines[1] for title in titles] == [f"{size} nodes" for size in sizes[:5]]
    assert titles[0].lines[0] == "BARABASI, A"
    position = lpaf.positions(result)
    main = max(nx.connected_components(result.network.to_networkx()), key=len)
    edge = max(position[node][0] for node in main)
    assert WIDE_PAGE[0] / 2 < edge < min(x for node, (x, _) in position.items() if node not in main)


def test_the_key_and_the_bold_links_are_true_of_the_largest():
    graph = nx.disjoint_union_all(nx.complete_graph(size) for size in (8, 7, 6, 5, 4, 3))
    labels = np.repeat(range(6), (8, 7, 6, 5, 4, 3))
    graph.add_edge(0, 32)
    assert annotations.key_text(laid_out(graph, labels)) == (
        "Outlined: the 5 largest communities (no two are linked). Grey lines: links."
    )
    graph.add_edge(0, 8)
    layout = laid_out(graph, labels)
    assert "Black lines: links among them." in annotations.key_text(layout)
    ((_, curve, _),), (centres, radii) = link_lines(layout).bold, layout.patches
    assert np.abs(curve[[0, -1]] - centres[:2] @ [1, 1j]) == pytest.approx(radii[:2])
    tied = laid_out(nx.empty_graph(12), np.arange(12) // 2)
    assert annotations.key_of(tied)["outline"].startswith("5 of the largest")


def test_a_link_goes_round_an_outlined_community_that_it_would_seem_to_end_at():
    layout = laid_out(nx.Graph([(0, 1), (2, 3), (0, 4)]), [0, 0, 1, 1, 2])
    in_a_row = Placement(np.array([[200.0, 200], [400, 200], [600, 200]]), np.full(3, 40))
    lines = link_lines(layout._replace(patches=in_a_row))
    assert not lines.straight.any()
    assert np.abs(lines.detours[0].points - (400 + 200j)).min() > 40


def test_in_the_force_layout_heavy_edges_are_short():
    ring = nx.cycle_graph(12)
    nx.set_edge_attributes(ring, {(k, k + 1): 10 for k in range(0, 12, 2)}, "weight")
    position = lpaf.positions(lpaf.detect(ring, seed=1), layout="force")
    lengths = [math.dist(position[k], position[(k + 1) % 12]) for k in range(12)]
    assert np.mean(lengths[::2]) < 0.7 * np.mean(lengths[1::2])


def test_positions_take_an_empty_network_but_no_unknown_layout():
    result = lpaf.detect(nx.Graph(), seed=1)
    assert lpaf.positions(result) == {}
    with pytest.raises(lpaf.InputError, match=r"communities.* or .*force"):
        lpaf.positions(result, layout="spring")
