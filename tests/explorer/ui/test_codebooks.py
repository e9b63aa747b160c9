import math
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from markupsafe import Markup

import lpaf
from explorer.animation.scene import Chip
from explorer.ui.codebooks import codebooks_html, codebooks_of
from lpaf.core.convert import as_network
from tests.oracles import MapEquation
from tests.strategies import partitioned_graphs

CHIPS = {label: Chip(f"<xmp>{label}", chr(65 + label), "#000000", "#ffffff") for label in range(40)}


def text_of(graph, labels, unknown=()):
    html = codebooks_html(as_network(graph), np.array(labels, int), CHIPS, unknown)
    assert "<xmp" not in html
    return Markup(re.sub(r"</t[hd]>|<small>", r" \g<0>", str(html))).striptags()


@given(partitioned_graphs())
def test_the_codebooks_add_up_to_the_engines_codelength(partitioned):
    graph, labels = partitioned
    network, label_of = as_network(graph), dict(enumerate(labels))
    total = sum(book.cost for book in codebooks_of(network, np.array(labels)))
    assert total == pytest.approx(lpaf.metrics.codelength(network, label_of), abs=1e-9)
    assert total == pytest.approx(MapEquation(graph)(label_of), abs=1e-9)
    shown = re.search(r"(\d+\.\d+) bits per step", text_of(graph, labels))[1]
    assert float(shown) == pytest.approx(total, abs=0.000051)


@given(partitioned_graphs(directed=True, least_edges=1))
def test_index_words_have_enter_rates_and_exit_words_exit_rates(partitioned):
    graph, labels = partitioned[0], np.array(partitioned[1])
    links = MapEquation(graph).links
    for book in codebooks_of(as_network(graph), labels):
        for word in book.words:
            inside = labels == word.of
            flows = {
                "enter": links[~inside][:, inside],
                "exit": links[inside][:, ~inside],
                "node": links[:, word.of] if word.kind == "node" else None,
            }
            assert word.rate == pytest.approx(flows[word.kind].sum(), abs=1e-9)


def test_karates_words_are_fractions_of_its_edge_ends():
    graph = lpaf.load("karate").to_networkx()
    group = ["5", "6", "7", "11", "17"]
    text = text_of(graph, [node in group for node in graph])
    cut = nx.cut_size(graph, group)
    use = nx.volume(graph, group) + cut
    for word, ends in [*graph.degree(group), ("exit", cut)]:
        assert f"{word} {ends}/156 {ends}/{use} {-math.log2(Fraction(ends, use)):.4f}" in text
    pairs = [node for node, degree in graph.degree if degree == 2 and node not in group]
    assert f"{', '.join(pairs)} each 2/156" in text


def test_weights_give_decimals_and_names_stay_text():
    graph = nx.Graph([("<xmp>", "b", {"weight": 3}), ("b", "c", {"weight": 1})])
    assert "<xmp> 0.3750 0.3750 1.4150" in text_of(graph, [7, 7, 7])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("n_nodes", [0, 1, 3])
def test_a_network_without_edges_needs_no_words(kind, n_nodes):
    text = text_of(nx.empty_graph(n_nodes, kind), range(n_nodes))
    assert text.startswith("L = 0.0000 bits per step")
    assert ("Module" in text, f"onto {n_nodes} node" in text) == (False, n_nodes > 0)


def test_unknown_cells_give_nothing_away():
    unknown = {(0, "length"), (0, "mean"), (0, "cost"), (None, "L")}
    text = text_of(nx.cycle_graph(5), [0] * 5, unknown)
    assert ("2/10" in text, "2.3219" in text) == (True, False)
