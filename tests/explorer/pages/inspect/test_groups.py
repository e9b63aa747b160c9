import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_mutual_info_score

import lpaf
from explorer.pages.inspect.groups import GroupsView
from explorer.pages.inspect.node import NodeView
from explorer.pages.inspect.picture import PictureView
from explorer.pages.inspect.table_rows import community_columns, node_columns, node_download
from tests.explorer.pages.inspect.visit import inspector_of, opened, text_of


def karate_with(**columns):
    graph = nx.Graph(lpaf.load("karate").to_networkx().edges)
    for name, values in columns.items():
        nx.set_node_attributes(graph, dict(zip(graph, values, strict=True)), name)
    return graph


def test_random_numbers_get_box_plots_and_no_nmi_or_shapes():
    inspector = inspector_of(karate_with(score=np.random.default_rng(1).normal(size=34).round(1)))
    view = opened(GroupsView, inspector)
    explained = lpaf.analysis.variance_explained(
        inspector.findings.network, inspector.state.result, "score"
    )
    assert f"Variance explained {100 * explained:.1f} %".replace("-", "−") in text_of(view)
    assert "NMI" not in text_of(view)
    assert inspector.grouping is None
    assert "median" in view.chart.rendered.figure.Rectangles.I.vdims


def test_whole_numbers_can_be_read_either_way():
    ages = np.random.default_rng(1).integers(20, 60, 34).tolist()
    inspector = inspector_of(karate_with(age=ages))
    view = opened(GroupsView, inspector)
    assert (inspector.attribute, inspector.grouping) == ("age", None)
    view.markup.actions["kind"]("groups")
    ami = adjusted_mutual_info_score(inspector.state.result.labels, ages)
    assert f"AMI {ami:.3f} NMI".replace("-", "−") in text_of(view)
    assert inspector.grouping == "age"


def test_the_copy_called_truth_shows_once_and_its_links_work():
    sides = ["a", "b"] * 17
    inspector = inspector_of(karate_with(floor=[1] * 17 + [2] * 17, side=sides, truth=sides))
    inspector.focus(groups="truth", node=0)
    assert (inspector.grouping, list(inspector.findings.kinds)) == ("side", ["side", "floor"])
    assert "known group" not in text_of(opened(NodeView, inspector))
    assert "truth" not in [column.title for column in node_columns(inspector.findings)]
    assert "truth" in [column.title for column in node_download(inspector.findings)]


def test_the_groups_length_is_at_the_markov_time_shown():
    karate = lpaf.load("karate")
    length = lpaf.metrics.codelength(karate, karate.attributes["truth"], markov_time=1.5)
    view = opened(GroupsView, inspector_of(karate, markov_time=1.5))
    assert f"The groups take {length:.4f} bits" in text_of(view)


def test_valjean_is_among_the_first_bridges():
    inspector = inspector_of(lpaf.load("lesmis"))
    view = opened(NodeView, inspector)
    view.markup.actions["colour"]("participation")
    assert inspector.state.focus.colour == "participation"
    table = lpaf.analysis.node_table(inspector.findings.network, inspector.state.result)
    ranked = table["participation"].nlargest(5)
    assert [bridge.node for bridge in inspector.findings.bridges[:5]] == list(ranked.index)
    assert f"36 edges{ranked['Valjean']:.3f}" in text_of(view)


def test_the_table_shows_what_enters_a_community_with_no_way_out():
    graph = nx.disjoint_union_all([nx.complete_graph(5, nx.DiGraph)] * 2)
    graph.add_edge(0, 5)
    columns = {each.title: each.values for each in community_columns(inspector_of(graph).findings)}
    assert columns["conductance"] == pytest.approx([0, 1 / 21])
    assert columns["inward"] == pytest.approx([1 / 21, 0])


def test_a_quantity_leaves_the_chosen_groups_and_their_shapes():
    columns = {"team": ["ab"[k % 2] for k in range(34)], "age": [k % 2 + k / 99 for k in range(34)]}
    inspector = inspector_of(karate_with(**columns))
    view, picture = opened(GroupsView, inspector), PictureView(inspector)
    view.markup.actions["by"]("age")
    assert inspector.state.focus.groups == "age"
    for attribute in ("team", "age"):
        view.markup.actions["by"](attribute)
        assert (inspector.attribute, inspector.state.focus.groups) == (attribute, "team")
        assert "Known groups in 'team':● a■ b" in text_of(picture)
    assert "Known groups in 'team':" in [key.text for key in picture._pictures()[0].keys]
    assert "%, no more than chance" in text_of(view)


def test_the_nodes_in_several_communities_are_listed_and_saved(monkeypatch):
    inspector, saved = inspector_of(lpaf.load("lesmis")), []
    view, _ = opened(NodeView, inspector), PictureView(inspector)
    monkeypatch.setattr(type(view.markup), "download", lambda _, name, data: saved.append(data))
    inspector.focus(colour="overlap")
    view.markup.actions["save-overlap"](None)
    result = inspector.state.result
    cover = lpaf.analysis.overlap(result.network, result).memberships
    shared = {node: shares for node, shares in cover.items() if len(shares) > 1}
    table = pd.read_csv(io.BytesIO(saved[0]), index_col=["node", "community"])
    expected = {(node, k): share for node in shared for k, share in shared[node].items()}
    assert table["share"].to_dict() == pytest.approx(expected)
    assert f"{len(shared)} nodes in several communities" in text_of(view)
    inspector.focus(colour="community")
    assert "in several communities" not in text_of(view)
