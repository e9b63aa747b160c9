from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.analysis.walk import codebooks, huffman, random_walk
from lpaf.core.convert import as_network
from lpaf.core.flow import flow_of
from lpaf.engine.breakdown import break_down, move_deltas
from tests.oracles import MapEquation
from tests.strategies import partitioned_graphs


@given(st.lists(st.integers(1, 100), min_size=2, max_size=20))
def test_a_huffman_code_is_complete_and_within_a_bit_of_the_entropy(counts):
    shares = np.array(counts) / sum(counts)
    codes = huffman(shares.tolist())
    assert not any(a.startswith(b) for i, a in enumerate(codes) for b in codes[:i] + codes[i + 1 :])
    assert sum(2 ** -len(code) for code in codes) == 1
    assert -1e-9 <= shares @ [len(code) for code in codes] + shares @ np.log2(shares) < 1


@pytest.mark.parametrize("name", ["karate", "lesmis"])
def test_a_long_walk_agrees_with_theory(name):
    network = lpaf.load(name)
    path, result = random_walk(network, 300_000, seed=1), lpaf.detect(network, seed=1)
    visits = np.bincount(path) / len(path)
    assert visits == pytest.approx(MapEquation(network.to_networkx()).visits, abs=0.004)
    for labels in (result.labels, result.labels * 0):
        books = codebooks(network, labels)
        assert books.running_bits(path)[-1] == pytest.approx(books.expected_bits, abs=0.02)
        assert 0 < books.expected_bits - lpaf.metrics.codelength(network, labels) < 0.1


def test_the_bits_decode_to_the_path():
    network = lpaf.load("karate")
    books = codebooks(network, labels := lpaf.detect(network, seed=1).labels)
    path = random_walk(network, 500, seed=2).tolist()
    tape = "".join(word for u, v in pairwise(path) for word in books.words(u, v))
    assert len(tape) == round(500 * books.running_bits(np.array(path))[-1])
    decoded, module, word = [], labels[path[0]], ""
    for bit in tape:
        word += bit
        if module is None:
            module, word = (
                (books.entries.index(word), "") if word in books.entries else (None, word)
            )
        elif word == books.exits[module]:
            module, word = None, ""
        elif found := [i for i in np.flatnonzero(labels == module) if books.nodes[i] == word]:
            decoded, word = decoded + found, ""
    assert decoded == path[1:]


def test_a_walker_needs_one_undirected_piece():
    for graph in (nx.cycle_graph(3, nx.DiGraph), nx.Graph([(0, 1), (2, 3)])):
        with pytest.raises(lpaf.InputError, match="undirected"):
            random_walk(as_network(graph), 5, seed=1)


@given(partitioned_graphs())
def test_the_parts_of_l_and_the_cost_of_any_move(case):
    graph, labels = case
    labels, length = np.array(labels) % len(graph), MapEquation(graph)
    flow, now = flow_of(as_network(graph)), dict(enumerate(labels.tolist()))
    parts = break_down(flow, labels)
    entries = np.array([length.links[labels != x][:, labels == x].sum() for x in set(labels)])
    entries = entries[entries > 0]
    assert parts.index_bits == pytest.approx(-entries @ np.log2(entries / entries.sum()), abs=1e-9)
    assert parts.codelength == pytest.approx(length(now), abs=1e-9)
    expected = [length({**now, 0: label}) - length(now) for label in range(len(graph))]
    assert move_deltas(flow, labels, 0) == pytest.approx(expected, abs=1e-9)
