import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.filtering import Filter, filtered, unfiltered, without_weak_edges
from tests.matrices import BLOCKS, similarities
from tests.strategies import filters, graphs


def by_hand(graph, chosen):
    def links(node):
        return [w for u, v, w in rest.edges(data="weight") if u != v and node in (u, v)]

    def is_strong(node, weight):
        return sum(other > weight for other in links(node)) < chosen.strongest

    rest = graph.copy()
    rest.remove_edges_from(
        (u, v)
        for u, v, w in graph.edges(data="weight")
        if w < (chosen.min_weight or 0) or (u == v and not chosen.self_loops)
    )
    if chosen.strongest:
        edges = rest.edges(data="weight")
        rest.remove_edges_from(
            [(u, v) for u, v, w in edges if u != v and not is_strong(u, w) and not is_strong(v, w)]
        )
    if chosen.largest_component and rest:
        return rest.subgraph(max(nx.connected_components(rest.to_undirected()), key=len))
    return rest


@given(graphs(), filters)
def test_a_filter_leaves_what_networkx_would(graph, chosen):
    nx.set_node_attributes(graph, {node: f"of {node}" for node in graph}, "tag")
    network = as_network(graph)
    rest = network.filter(**chosen.arguments())
    assert nx.utils.graphs_equal(rest.to_networkx(), by_hand(network.to_networkx(), chosen))
    original, found = unfiltered(rest)
    assert found == chosen
    assert nx.utils.graphs_equal(original.to_networkx(), network.to_networkx())
    again = lpaf.detect(rest.to_networkx(), seed=1)
    assert lpaf.detect(rest, seed=1).communities == again.communities


@given(graphs(), st.data())
def test_a_subnetwork_is_networkx_subgraph_in_the_same_order(graph, data):
    network = as_network(graph)
    nodes = [node for node in network.nodes if data.draw(st.booleans())]
    part = network.subnetwork(reversed(nodes))
    assert list(part.nodes) == nodes
    assert nx.utils.graphs_equal(part.to_networkx(), network.to_networkx().subgraph(nodes))


def test_the_notes_say_what_went():
    network = as_network(similarities()).filter(min_weight=0.3, self_loops=False)
    assert network.notes[-2:] == (
        "Left out 60 self-loops.",
        "Left out 1,350 edges with a weight below 0.3.",
    )
    assert "60 nodes without a neighbour" in network.filter(min_weight=2).notes[-1]
    assert network.subnetwork(range(15)).notes[-1].endswith("left out 45 nodes and 315 edges.")


@pytest.mark.parametrize(
    "options",
    [{"min_weight": x} for x in (-1, np.nan, np.inf, "3")] + [{"strongest": k} for k in (0, 1.5)],
)
def test_a_senseless_filter_is_refused(options):
    with pytest.raises(lpaf.InputError):
        lpaf.load("karate").filter(**options)


def test_a_subnetwork_needs_known_nodes():
    with pytest.raises(lpaf.InputError, match="no node 1; its nodes' names are text"):
        lpaf.load("karate").subnetwork([1])
    with pytest.raises(TypeError):
        lpaf.load("karate").subnetwork("12")


@pytest.mark.parametrize("noise", [0, 0.03, 0.1])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e6])
def test_dropping_the_weak_edges_gives_up_the_blocks(noise, scale):
    network = as_network(scale * similarities(noise))
    assert len(lpaf.detect(network.filter(self_loops=False), seed=1).communities) == 1
    rest = filtered(network, without_weak_edges(network, Filter()))
    assert lpaf.metrics.nmi(lpaf.detect(rest, seed=1), BLOCKS) == pytest.approx(1)


def test_a_few_heavy_edges_do_not_strand_the_other_nodes():
    matrix = similarities(0.03)
    matrix[0, 1] = matrix[1, 0] = matrix[20, 21] = matrix[21, 20] = 500
    chosen = without_weak_edges(as_network(matrix), Filter())
    assert chosen == Filter(strongest=7, self_loops=False)


def test_the_note_on_the_strongest_edges_says_that_equal_ones_stay():
    notes = lpaf.load("lesmis").filter(strongest=1).notes
    assert notes[-1].startswith("Kept each node's 1 strongest edge and any of equal weight, and")
