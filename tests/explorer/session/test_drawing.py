import base64
import json
import zlib
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from explorer.session.drawing import (
    HEIGHT,
    MAX_KEY_LENGTH,
    WIDTH,
    Drawing,
    Edge,
    Node,
    drawing_from,
    drawn_source,
    key_of,
)
from lpaf import InputError

VERSION_1 = (
    "drawn-1-eNo9izsOgDAMQ--S2UJNWwod-V4i6sAAExv3l0hTqcuznmXLc73fDRFaCBwdeHIFQmuzkM02QmAHP5vthJi7HYSU"
    "-u9sVn-qor2GbpVs9AjwQ90GROOojMpSfho_IOc"
)


@st.composite
def drawings(draw):
    letters = st.characters(exclude_categories=("Cc", "Cs", "Cn"))
    names = draw(st.lists(st.text(letters, min_size=1, max_size=8), max_size=8, unique=True))
    nodes = [Node(n, draw(st.integers(0, WIDTH)), draw(st.integers(0, HEIGHT))) for n in names]
    directed, ends = draw(st.booleans()), range(len(nodes))
    pairs = [(u, v) for u in ends for v in ends if (directed or u <= v) and draw(st.booleans())]
    weights = st.just(1.0) | st.floats(0, 1e300)
    return Drawing(tuple(nodes), tuple(Edge(*pair, draw(weights)) for pair in pairs), directed)


def packed(text):
    return "drawn-1-" + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()


def test_a_link_of_version_1_still_opens():
    graph = nx.relabel_nodes(nx.barbell_graph(3, 0), dict(enumerate("ABCDEF")))
    nx.set_edge_attributes(graph, 1, "weight")
    graph["C"]["D"]["weight"] = 2
    assert nx.utils.edges_equal(
        drawn_source(VERSION_1).load().to_networkx().edges(data=True), graph.edges(data=True)
    )
    assert drawing_from(VERSION_1).nodes[0] == ("A", 140, 170)


@given(drawings())
def test_a_drawing_comes_back_from_its_key(drawing):
    assert drawing_from(key_of(drawing)) == drawing


def test_a_damaged_key_is_refused_or_still_the_same_drawing():
    cut = [VERSION_1[:k] for k in range(len("drawn-"), len(VERSION_1))]
    mistyped = [f"{VERSION_1[:k]}x{VERSION_1[k + 1 :]}" for k in range(6, len(VERSION_1))]
    n_refused = 0
    for key in cut + mistyped:
        try:
            assert drawing_from(key) == drawing_from(VERSION_1)
        except InputError:
            n_refused += 1
    assert n_refused >= len(cut) + len(mistyped) - 5


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("drawn-2-abc", "needs a newer explorer"),
        ("drawn-1-é", "is damaged"),
        ("drawn-1-" + "A" * MAX_KEY_LENGTH, "is too large: it has 6,008 characters"),
        (packed("[" * 50_000), "is damaged"),
        (packed(" " * 1_000_000 + "[false,[],[]]"), "is damaged"),
        (packed('[false,[["A",1,true]],[]]'), "is damaged"),
        (packed('[false,[["A",1,1]],[[0,0,1,1]]]'), "is damaged"),
        (packed('[false,[["A",1,1]],[[0,1]]]'), "Edge 1 lacks a node"),
        (packed('[false,[["A",1,1]],[[0,0,NaN]]]'), "Edge 1 has weight nan"),
        (packed('[false,[["A",1,1],["A",2,2]],[]]'), "both have the name 'A'"),
        (packed('[false,[["\\ud800",1,1]],[]]'), "printable characters"),
        (packed('[false,[["A",1,9000]],[]]'), "'A' lies off the sheet"),
        (packed(json.dumps([False, [[str(k), 1, 1] for k in range(65)], []])), "up to 64 nodes"),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_key_gets_a_message_with_its_cause(key, message):
    with pytest.raises(InputError, match=f"^The drawing in this address.*{message}"):
        drawing_from(key)


def test_fifty_nodes_with_many_weighted_edges_fit_into_a_link():
    nodes = tuple(Node(f"Student {k}", 16 * k, 11 * k) for k in range(50))
    edges = tuple(Edge(u, v, 1.0 + u * v % 9) for u, v in combinations(range(50), 2) if (u + v) % 2)
    network = drawn_source(key_of(Drawing(nodes, edges))).load()
    assert (network.n_edges, lpaf.detect(network, seed=1).labels.size) == (625, 50)
