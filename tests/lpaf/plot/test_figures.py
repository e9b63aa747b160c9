"""Figures are checked by their data."""

from collections import Counter

import holoviews as hv
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import lpaf
from lpaf import analysis, plot
from lpaf.drawing.palette import result_colours
from lpaf.drawing.placement import place
from lpaf.plot.translation import options_of
from tests.strategies import graphs, seeds

KARATE = lpaf.detect(lpaf.load("karate"), seed=1)


def rows(element, *columns):
    return list(zip(*(element[column].tolist() for column in columns), strict=True))


def test_a_profile_holds_the_conductances_of_networkx_for_each_method():
    graph = nx.Graph(nx.les_miserables_graph().edges)
    runs = [lpaf.detect(graph, seed=s, method=m) for m in ("lpaf", "louvain") for s in range(3)]
    figure = plot.ncp(iter(runs))
    for title, results in {"LPAf": runs[:3], "Louvain": runs[3:]}.items():
        expected = {
            (len(members), round(nx.cut_size(graph, members) / nx.volume(graph, members), 9))
            for result in results
            for members in result.communities
        }
        dots, line = (
            rows(figure.get((kind, title)), "size", "conductance") for kind in ("Scatter", "Curve")
        )
        assert {(size, round(value, 9)) for size, value in dots} == expected
        lowest = dict(sorted(expected, reverse=True))
        assert [(size, round(value, 9)) for size, value in line] == sorted(lowest.items())


def test_a_conductance_of_zero_stays_zero_in_the_data_and_has_a_place_on_the_axis():
    graph = nx.disjoint_union(nx.barbell_graph(5, 0), nx.complete_graph(4))
    figure = plot.ncp(lpaf.detect(graph, seed=1))
    assert figure.Scatter.This_run["conductance"].tolist() == pytest.approx([1 / 21, 1 / 21, 0])
    model = hv.render(figure)
    ((zero, label),) = model.yaxis[0].major_label_overrides.items()
    assert label.text == "0"
    assert model.y_range.start < zero < 0.01
    assert {renderer.glyph.y.transform.args["zero"] for renderer in model.renderers} == {zero}


def test_the_length_over_a_run_is_that_of_its_events():
    dolphins = lpaf.load("dolphins")
    events = list(lpaf.steps(dolphins, seed=1))
    figure = plot.codelength(lpaf.detect(dolphins, seed=1))
    assert figure.Curve.LPAf["codelength"].tolist() == [event.codelength for event in events]
    merges = [k for k, event in enumerate(events) if event.kind == "merge"]
    assert figure.Scatter.Merge_round["event"].tolist() == merges != []
    degrees = np.array([degree for _, degree in nx.Graph(dolphins.to_networkx()).degree]) / 318
    assert figure.Curve.One_community["codelength"] == pytest.approx(-degrees @ np.log2(degrees))


def test_a_stopped_or_long_run_ends_at_its_result():
    def stop(event):
        if event.codelength < 5:
            raise lpaf.Stop

    stopped = lpaf.detect(KARATE.network, seed=1, hook=stop)
    for result in (stopped, lpaf.detect(lpaf.load("power"), seed=1)):
        lengths = plot.codelength(result).Curve.LPAf["codelength"]
        assert lengths[-1] == pytest.approx(result.codelength)
        assert len(lengths) < 4100


def test_stability_counts_the_runs_of_each_partition():
    results = list(analysis.runs(lpaf.load("dolphins"), range(30)))
    counts = Counter(frozenset(map(frozenset, result.communities)) for result in results)
    points = plot.stability(results).Scatter.I
    assert len(points) == len(counts) > 3
    for length, runs, seed in rows(points, "codelength", "runs", "seed"):
        result = results[int(seed)]
        assert length == result.codelength
        assert runs == counts[frozenset(map(frozenset, result.communities))]


def test_the_contingency_table_has_every_group():
    graph = nx.connected_caveman_graph(40, 5)
    nx.set_node_attributes(graph, {node: f"team {node // 4}" for node in graph}, "team")
    result = lpaf.detect(graph, seed=1)
    figure = plot.contingency(graph, result, "team")
    expected = Counter((k, f"team {node // 4}") for node, k in enumerate(result.labels.tolist()))
    cells = rows(figure.Rectangles.I, "community", "group", "nodes", "x0", "y0")
    assert {(k, group): count for k, group, count, *_ in cells} == expected
    names = dict(options_of(figure)["xticks"])
    assert len(names) == 50
    assert all((names[round(x)], round(y)) == (group, k) for k, group, _, x, y in cells)
    assert figure.Swatches.I["colour"].tolist() == result_colours(result)


def test_a_network_has_the_apps_places_and_colours():
    figure, points = plot.network(KARATE), place(KARATE.network).points
    spot = dict(zip(KARATE.network.nodes, map(tuple, points.tolist()), strict=True))
    for members, colour, nodes in zip(
        KARATE.communities, result_colours(KARATE), figure.Points, strict=True
    ):
        assert set(rows(nodes, "name", "x", "y")) == {(name, *spot[name]) for name in members}
        assert options_of(nodes)["color"] == colour
    drawn = {frozenset([row[:2], row[2:]]) for row in rows(figure.Segments.I, "x", "y", "x1", "y1")}
    edges = nx.karate_club_graph().edges
    assert drawn == {frozenset(spot[str(end + 1)] for end in edge) for edge in edges}


def test_a_network_is_coloured_by_an_attribute():
    graph = nx.karate_club_graph()
    nx.set_node_attributes(graph, {node: node / 2 for node in range(33)}, "age")
    result = lpaf.detect(graph, seed=1)
    clubs = plot.network(result, color="club").Points
    assert {nodes.label for nodes in clubs} == {"Mr. Hi: 17 nodes", "Officer: 17 nodes"}
    ages = plot.network(result, color="age")
    assert ages.Points.I["value"] == pytest.approx([*np.arange(33) / 2, np.nan], nan_ok=True)
    assert hv.render(ages).right[0].title == "age"


def test_a_large_networks_edges_are_an_image_under_its_nodes():
    figure = plot.network(result := lpaf.detect(lpaf.load("power"), seed=1))
    assert figure.traverse(specs=[hv.Segments]) == []
    assert sum(map(len, figure.Points)) == 4941
    shades = [figure.Image.I[x, y] for x, y in place(result.network).points[::20]]
    assert np.mean(np.array(shades) > 0) > 0.95 > 0.1 > np.mean(figure.Image.I["edges"] > 0)


def test_an_experiment_has_a_line_for_each_method_and_one_for_the_planted_groups():
    table = [
        {"method": method, "mu": mu, "nmi": 1 - mu, "codelength": 6 + k, "planted_codelength": mu}
        for k, method in enumerate(("lpaf", "lpa"))
        for mu in (0.5, 0.25)
    ]
    nmi, lengths = plot.experiment("gn", table)
    assert rows(nmi.Curve.LPA, "x", "y") == [(0.25, 0.75), (0.5, 0.5)]
    assert {line.label: line["y"].tolist() for line in lengths.Curve} == {
        "LPAf": [6, 6],
        "LPA": [7, 7],
        "planted groups": [0.25, 0.5],
    }


def test_figures_compose_and_keep_their_axes():
    other = lpaf.detect(KARATE.network, seed=1, method="louvain")
    both = (plot.ncp([KARATE]) * plot.ncp([other])).opts(title="Both", width=600)
    model = hv.render(both)
    assert [item.label.value for item in model.legend[0].items] == ["LPAf", "Louvain"]
    assert (model.title.text, model.width, model.legend[0].click_policy) == ("Both", 600, "mute")
    assert {renderer.muted_glyph.line_alpha for renderer in model.renderers} == {0}
    assert type(model.yaxis[0]).__name__ == "LogAxis"
    assert len(hv.render(both + plot.codelength(KARATE)).children) == 2


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: plot.ncp([]), "at least one run"),
        (lambda: plot.network(KARATE, color="age"), "no attribute 'age'; choose 'community'"),
        (lambda: plot.network(KARATE, layout="round"), "no layout 'round'"),
        (lambda: plot.methods([{"method": "lpa", "mu": 1}]), "no column 'nmi'"),
        (lambda: plot.methods([{"method": "lpa", "mu": 1, "nmi": "high"}]), "'nmi' must hold"),
        (lambda: plot.experiment("tables", []), "no figure of the experiment 'tables'"),
    ],
)
def test_a_mistake_is_named(make, message):
    with pytest.raises(lpaf.InputError, match=message):
        make()


@settings(max_examples=4)
@given(graphs(), seeds)
def test_any_small_network_is_drawn_whole(graph, seed):
    result = lpaf.detect(graph, seed=seed)
    picture = plot.network(result)
    assert sorted(int(name) for nodes in picture.Points for name in nodes["name"]) == list(graph)
    figures = picture + plot.ncp(result) + plot.codelength(result) + plot.stability([result])
    assert len(hv.render(figures).children) == 4


def test_by_community_the_figure_has_the_positions_patches_and_names(tmp_path):
    result = lpaf.detect(lpaf.load("lesmis"), seed=1)
    figure = lpaf.plot.network(result, layout="communities")
    rows = [row for points in figure.Points for row in points.dframe().itertuples()]
    assert {row.name: (row.x, row.y) for row in rows} == lpaf.positions(result)
    sizes = figure.Polygons.I.dimension_values("nodes", expanded=False)
    assert sizes.tolist() == [len(community) for community in result.communities]
    lpaf.write(figure, tmp_path / "figure.svg")
    assert ">Valjean<" in (tmp_path / "figure.svg").read_text()


def test_a_lone_patch_is_saved_in_its_tint(tmp_path):
    result = lpaf.detect(KARATE.network, seed=1, markov_time=16)
    figure = lpaf.plot.network(result, layout="communities")
    (tint,) = figure.Polygons.I.dimension_values("tint", expanded=False)
    lpaf.write(figure, tmp_path / "figure.svg")
    assert f"fill: {tint}" in (tmp_path / "figure.svg").read_text()


def test_one_long_group_name_is_wrapped_and_turns_no_label():
    karate = lpaf.load("karate")
    groups = [("Research and Development", "HR", "Legal", "Sales")[k % 4] for k in range(34)]
    options = lpaf.plot.contingency(karate, lpaf.detect(karate, seed=1), groups).opts.get().kwargs
    assert options["xrotation"] == 0
    assert "Research and\nDevelopment" in dict(options["xticks"]).values()
