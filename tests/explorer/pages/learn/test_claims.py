"""What lessons 3, 5, 6 and 7 say, against a recomputation on networks of each kind."""

import math
import re
from collections import Counter
from functools import cache

import networkx as nx
import pytest
from markupsafe import Markup

import lpaf
from explorer.animation.frame import Frame
from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.lessons.texts import lesson_text
from explorer.session.sources import BUILT_IN, own_source
from tests.oracles import MapEquation


def planted(seed, directed=False, weighted=False):
    graph = nx.planted_partition_graph(3, 7, 0.6, 0.08, seed=seed, directed=directed)
    for k, (u, v) in enumerate(graph.edges):
        graph[u][v]["weight"] = 1 + weighted * (k * k % 7) / 2
    return graph


def own(graph, group=lambda node: node // 7):
    nx.set_node_attributes(graph, {node: group(node) for node in graph}, "truth")
    return own_source(graph)


def untidy():
    graph = nx.ring_of_cliques(4, 4)
    graph.add_edges_from([(0, 0), (1, 1), (17, 18)])
    graph.add_node(16)
    return graph


SOURCES = {
    **{key: BUILT_IN[key] for key in ("karate", "dolphins", "lesmis", "gn")},
    "weighted": own(planted(1, weighted=True)),
    "directed": own(planted(2, directed=True)),
    "both": own(planted(3, directed=True, weighted=True)),
    "triangles": own(nx.barbell_graph(3, 0), lambda node: node // 3),
    "clique": own(nx.complete_graph(6), lambda node: node // 3),
    "cycle": own(nx.cycle_graph(12), lambda node: node // 4),
    "untidy": own(untidy(), lambda node: node // 8),
}
each_network = pytest.mark.parametrize("key", SOURCES)


@cache
def opened(number, key):
    """The lesson, all its words, and its network as a graph."""
    lesson = LESSONS[number](SOURCES[key])
    html = " ".join(lesson_text(lesson.name, lesson.facts))
    assert "<mark>" not in html
    return lesson, Markup(html).striptags(), SOURCES[key].load().to_networkx()


def links_of(graph, node):
    """The weight between a node and each neighbour, in both directions."""
    edges = [*graph.edges(node, "weight", default=1)]
    if graph.is_directed():
        edges += graph.reverse(copy=False).edges(node, "weight", default=1)
    links = Counter()
    for _, other, weight in edges:
        links[other] += weight
    del links[node]
    return links


def lowest(scores):
    return [key for key, score in scores.items() if score < min(scores.values()) + 1e-11]


def is_weighted(graph):
    return len({weight for *_, weight in graph.edges(data="weight", default=1)}) > 1


def sets_of(label_of):
    return frozenset(frozenset(n for n in label_of if label_of[n] == x) for x in label_of.values())


@pytest.mark.parametrize("key", [key for key in SOURCES if key != "gn"])
def test_lesson_3_counts_how_often_each_clue_decides(key):
    lesson, words, graph = opened(3, key)
    length, start, clues = MapEquation(graph), Frame(lesson.scene, False, 0), {}
    for frame in map(start.at, range(start.last_step)):
        if frame.kind != "move":
            continue
        node, label_of = frame.event.node, dict(zip(graph, frame.labels.tolist(), strict=True))
        pull = Counter()
        for other, weight in links_of(graph, node).items():
            pull[label_of[other]] -= weight
        del pull[label_of[node]]
        if len(pull) > 1:
            linked = lowest(pull)
            quiet = lowest({label: length.flow(label_of, label) for label in linked})
            best = lowest({label: length(label_of | {node: label}) for label in pull})
            is_decided = len(quiet) == 1 and quiet[0] in best
            clues[frame.step] = is_decided and ("links" if len(linked) == 1 else "flow")
    n = Counter(clues.values())
    assert f"Of this run's {len(clues)} choice" in words
    assert f"winner in {n['links']}, and the least flow breaks their tie in {n['flow']}." in words
    assert (f"for the other {n[False]}" in words) == bool(n[False])
    assert ("Much weight" in words) == is_weighted(graph)
    n_easy = min(n["flow"], 2) + min(n["links"], 3)
    assert all(clues[step] for step in lesson.questions[:n_easy])


@each_network
def test_lesson_3_works_out_a_delta_that_a_calculator_confirms(key):
    lesson, words, graph = opened(3, key)
    can_count = not (graph.is_directed() or is_weighted(graph))
    assert ("ΔL by hand." in words) == can_count
    if not can_count:
        return

    def value(side):
        terms = re.findall(r"(− 2 )?f\((\d+)/(\d+)\)", re.search(rf"{side}: (.*?)\.", words)[1])
        rates = [(-2 if twice else 1, int(a) / int(b)) for twice, a, b in terms]
        return sum(factor * x * math.log2(x) for factor, x in rates if x)

    frame, length = Frame(lesson.scene, False, 0).at(lesson.questions[0]), MapEquation(graph)
    node, new = frame.event.node, frame.event.new
    before = {n: lesson.scene.network.nodes[x] for n, x in zip(graph, frame.labels, strict=True)}
    delta = length(before | {node: new}) - length(before)
    assert value("After") - value("Before") == pytest.approx(delta)
    assert f"ΔL = −{-delta:.4f} bits" in words
    assert f"node {node} took its {len(graph[node])} edge end" in words
    cuts = (
        nx.cut_size(graph, [n for n in graph if side[n] == new])
        for side in (before, before | {node: new})
    )
    assert "label {} {} → {} ".format(new, *cuts) in words


@each_network
def test_lesson_5_counts_ties_and_says_how_rare_its_run_is(key):
    lesson, words, graph = opened(5, key)
    votes = ({other: -w for other, w in links_of(graph, node).items()} for node in graph)
    assert f"tie at {sum(len(lowest(each)) > 1 for each in votes)} of the {len(graph)} " in words
    assert ("with its weight" in words) == is_weighted(graph)
    if len(graph) < 40:
        length, alone = MapEquation(graph), {node: node for node in graph}
        tries = ({v: length(alone | {u: v}) for v in links_of(graph, u)} for u in graph)
        ties = sum(len(lowest(x)) > 1 and min(x.values()) < length(alone) for x in tries)
        assert re.search(rf"LPAf at (only )?{ties}\.", words)
    network = SOURCES[key].load()
    runs = [lpaf.detect(network, seed=seed, method="lpa").communities for seed in range(200)]
    swallowed = sum(len(run) == 1 for run in runs)
    task = words.partition("Do:")[0]
    assert (f" {swallowed} of 200 seeds end so" in task) == bool(swallowed)
    assert ("That is rare" in task) == (0 < swallowed <= 20)
    assert f"swallowed everything {swallowed} time" in words
    assert f"LPA ended in {len({frozenset(map(frozenset, run)) for run in runs})} " in words
    lpa, lpaf_scene = lesson._scenes
    assert max(map(len, lpa.result.communities)) == max(len(c) for run in runs for c in run)
    first, second = (
        [Frame(scene, True, 0).at(step + 1).visited for step in range(len(graph))]
        for scene in (lpa, lpaf_scene)
    )
    assert first == second


@pytest.mark.parametrize("key", [key for key in SOURCES if key != "lesmis"])
def test_lesson_6_says_where_the_groups_come_from_and_how_they_compare(key):
    lesson, words, graph = opened(6, key)
    origin = {
        "karate": "come from observation",
        "dolphins": "come from observation",
        "gn": "the generator",
    }.get(key, "came with")
    assert f"known groups, which {origin}" in words
    known, length = dict(graph.nodes(data="truth")), MapEquation(graph)
    found = dict(zip(graph, lesson.frames["found"].labels.tolist(), strict=True))
    is_same, is_missed = sets_of(known) == sets_of(found), length(known) < length(found) - 1e-9
    assert ("exactly the known groups" in words, "missed it" in words) == (is_same, is_missed)
    assert ("Neither is wrong" in words) == (not is_same and not is_missed)
    assert "small circles" not in words or len(sets_of(found)) > len(sets_of(known))
    assert f"{length(known):.4f} bits" in words
    sheet, shares = lesson.views().parts[1], {}
    for label in set(found.values()):
        members = [node for node in graph if found[node] == label]
        out = sum(w for *_, w in nx.edge_boundary(graph, members, data="weight", default=1))
        lesson.pick(label)
        if volume := nx.volume(graph, members, "weight"):
            shares[label] = out / volume
            assert f"<b>{shares[label]:.3f}</b>" in sheet.html
            assert ("weigh " in Markup(sheet.html).striptags()) == is_weighted(graph)
        else:
            assert "no share to take" in sheet.html
    for label in set(found.values()):
        lesson.pick(label)
        assert ("This is the tightest" in sheet.html) == (label in lowest(shares))


def test_lesson_6_admits_it_if_the_known_groups_are_shorter():
    network = lpaf.load("dolphins")
    best = lpaf.detect(network, seed=1, method="lpaf-refined").labels.tolist()
    graph = network.to_networkx()
    lesson = LESSONS[6](own(graph, dict(zip(graph, best, strict=True)).get))
    assert lesson.facts["known_length"] < lesson.facts["found_length"]
    assert "LPAf missed it" in lesson_text(lesson.name, lesson.facts).afterwards


@pytest.mark.parametrize("key", [key for key in SOURCES if key != "clique"])
def test_lesson_7_prices_its_partitions_and_finds_where_they_cross(key):
    lesson, words, graph = opened(7, key)
    partitions = [dict(zip(graph, each.labels.tolist(), strict=True)) for each in lesson.candidates]
    cuts = [sum(labels[u] != labels[v] for u, v in graph.edges) for labels in partitions]
    assert re.search(rf"cut {cuts[0]} edges?, against {cuts[1]} for", words)
    picture, sheet = lesson.views().parts
    for time in lesson.outcomes:
        lesson.set_time(time)
        length = MapEquation(graph, time)
        shown = re.findall(r"</span>([\d.]+)</td>", sheet.html)
        assert shown == [f"{length(labels):.4f}" for labels in partitions]
        found = length(dict(zip(graph, lesson.outcome.result.labels, strict=True)))
        assert f"{found:.4f} bits" in picture.html
        assert ("got stuck" in sheet.html) == (found > min(map(length, partitions)) + 1e-9)
        if not (graph.is_directed() or is_weighted(graph)):
            ends = sum(len(graph[node]) for node in graph)
            assert f"{time} × {2 * cuts[0]}/{ends}" in sheet.html
    assert lesson.is_done()
    assert lesson.crossings[0]
    for crossing, finer, coarser in zip(lesson.crossings, partitions, partitions[1:], strict=False):
        if crossing:
            early, late = (MapEquation(graph, crossing + step) for step in (-0.001, 0.001))
            assert (early(finer) < early(coarser), late(finer) > late(coarser)) == (True, True)
            assert f"{crossing:.2f} on, " in words


def test_lesson_7_finds_the_dolphins_groups_at_time_2_and_not_before():
    lesson, graph = LESSONS[7](BUILT_IN["dolphins"]), lpaf.load("dolphins").to_networkx()
    known, sheet = sets_of(dict(graph.nodes(data="truth"))), lesson.views().parts[1]
    for time in (1, 1.5, 2):
        lesson.set_time(time)
        runs = (lpaf.detect(graph, seed=seed, markov_time=time).communities for seed in range(50))
        agreeing = sum(set(map(frozenset, run)) == known for run in runs)
        assert f"{agreeing} of 50 seeds find them exactly" in sheet.html
        is_exact = set(map(frozenset, lesson.outcome.result.communities)) == known
        assert is_exact == lesson.is_done() == ("These are the known groups" in sheet.html)
    assert (lesson.is_done(), lesson.goal, agreeing) == (True, 2, 50)


def test_lesson_7_refuses_a_network_with_no_larger_scale():
    with pytest.raises(lpaf.InputError, match="has 1 community at Markov time 1, and no fewer"):
        LESSONS[7](SOURCES["clique"])


@pytest.mark.parametrize("number", [3, 5, 6, 7])
def test_a_lesson_refuses_a_network_of_self_loops(number):
    with pytest.raises(lpaf.InputError, match="needs a network with edges"):
        LESSONS[number](own(nx.Graph([(0, 0), (1, 1)])))
