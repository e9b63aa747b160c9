"""Replays each run's events against the rules of the algorithm and a full recomputation of L."""

from collections import Counter

import networkx as nx
import pytest
from hypothesis import given

import lpaf
from tests.oracles import MapEquation
from tests.strategies import graphs, partitioned_graphs, seeds

GAIN = -1e-12


def close(value):
    return pytest.approx(value, abs=1e-9)


class Referee:
    def __init__(self, graph, labels=None):
        self.links = nx.Graph(graph)
        self.links.remove_edges_from(list(nx.selfloop_edges(self.links)))
        self.length = MapEquation(graph)
        self.labels = labels or {node: node for node in graph}
        self.waiting, self.next_active = set(), set()
        self.swept_all = self.ended = False

    def __call__(self, event):
        getattr(self, {"move": "visit", "stay": "visit"}.get(event.kind, event.kind))(event)
        assert event.codelength == close(self.length(self.labels))

    def start(self, event):
        assert not self.swept_all

    def sweep(self, event):
        assert not self.waiting
        assert not self.ended
        assert self.next_active or not self.swept_all, "a quiet full sweep ends propagation"
        self.waiting, self.next_active = self.next_active or set(self.labels), set()
        self.swept_all = len(self.waiting) == len(self.labels)
        assert event.active == len(self.waiting)

    def visit(self, event):
        self.waiting.remove(event.node)
        assert event.old == self.labels[event.node]
        choices = {self.labels[other] for other in self.links[event.node]} - {event.old}
        now = self.length(self.labels)
        deltas = {label: self.length({**self.labels, event.node: label}) - now for label in choices}
        assert dict(event.candidates) == close(deltas)
        lowest = min(event.candidates.values(), default=0)
        if lowest < GAIN:
            assert (event.kind, event.delta, event.candidates[event.new]) == (
                "move",
                lowest,
                lowest,
            )
            self.labels[event.node] = event.new
            self.next_active |= set(self.links[event.node])
        else:
            assert (event.kind, event.new, event.delta) == ("stay", event.old, 0)

    def merge(self, event):
        assert self.swept_all
        assert not self.waiting | self.next_active
        pairs = {frozenset((self.labels[u], self.labels[v])) for u, v in self.links.edges}
        offered = Counter(frozenset((a, b)) for a, b, _ in event.candidates)
        assert offered == Counter(pair for pair in pairs if len(pair) == 2)
        assert list(event.candidates) == sorted(event.candidates, key=lambda pair: pair[2])
        taken, merged = set(), []
        for a, b, delta in event.candidates:
            assert delta == close(self.length(self.joined(a, b)) - self.length(self.labels))
            assert self.length.flow(self.labels, a) >= self.length.flow(self.labels, b) - 1e-9
            if delta < GAIN and not taken & {a, b}:
                taken |= {a, b}
                merged.append((a, b, delta))
        assert list(event.merged) == merged
        for kept, absorbed, _ in merged:
            self.labels = self.joined(kept, absorbed)
        self.swept_all, self.ended = False, not merged

    def finish(self, event):
        assert self.ended

    def joined(self, kept, absorbed):
        return {node: kept if label == absorbed else label for node, label in self.labels.items()}


def check_run(graph, seed, initial=None):
    referee = Referee(graph, initial and dict(initial))
    result = lpaf.detect(graph, seed=seed, hook=referee, initial=initial)
    assert referee.ended
    assert lpaf.metrics.voi(result, referee.labels) == 0
    assert result.codelength == close(referee.length(referee.labels))


@given(graphs(), seeds)
def test_every_event_follows_the_rules(graph, seed):
    check_run(graph, seed)


@given(partitioned_graphs(), seeds)
def test_every_event_follows_the_rules_from_a_given_partition(case, seed):
    graph, labels = case
    check_run(graph, seed, {node: "abcd"[label] for node, label in enumerate(labels)})


@pytest.mark.parametrize("name", ["karate", "dolphins", "lesmis"])
def test_every_event_follows_the_rules_on_real_networks(name):
    check_run(lpaf.load(name).to_networkx(), seed=3)


def test_every_event_follows_the_rules_on_a_real_directed_network():
    graph = lpaf.load("celegans").to_networkx()
    check_run(nx.DiGraph(graph.subgraph(list(graph)[:60])), seed=3)


def test_ties_are_drawn_evenly():
    drawn = Counter()
    for seed in range(1500):
        first = next(e for e in lpaf.steps(nx.complete_graph(4), seed=seed) if e.kind == "move")
        assert len(set(first.candidates.values())) == 1
        drawn[first.node, first.new] += 1
    assert len(drawn) == 12
    assert all(85 < count < 165 for count in drawn.values())  # 125, give or take 3.7 deviations
