from xml.etree import ElementTree

import networkx as nx
import pytest

import lpaf

MARKUP = "<b>&amp;$x$</b>"


def shown(thing):
    return ElementTree.fromstring(thing._repr_html_())


def test_names_attributes_and_notes_stay_text():
    graph = nx.Graph([(MARKUP, "b")])
    graph.nodes["b"][f"{MARKUP}!"] = 1
    result = lpaf.detect(graph, seed=1)
    frame = nx.to_pandas_edgelist(graph).rename(columns={"source": f"{MARKUP}?"})
    for thing, text in ((result, ""), (result.network, "!"), (lpaf.read(frame), "?")):
        assert MARKUP + text in "".join(shown(thing).itertext())
        assert shown(thing).find(".//b") is None


def test_a_results_rows_give_each_communitys_size_flow_and_hub():
    graph = nx.les_miserables_graph()
    result, strength = lpaf.detect(graph, seed=1), dict(graph.degree(weight="weight"))
    rows = [[cell.text for cell in row] for row in shown(result).find(".//tbody")]
    assert len(rows) == min(8, len(result.communities))
    for (_, size, flow, names), nodes in zip(rows, result.communities, strict=False):
        assert int(size) == len(nodes)
        assert flow == f"{sum(map(strength.get, nodes)) / sum(strength.values()):.1%}"
        assert strength[names.split(", ")[0]] == max(map(strength.get, nodes))


@pytest.mark.parametrize("n_nodes", [0, 1, 2000])
def test_a_summary_is_short_at_any_size(n_nodes):
    result = lpaf.detect(nx.path_graph(f"{k}{'x' * 500}" for k in range(n_nodes)), seed=1)
    for thing in (result, result.network):
        text = "".join(shown(thing).itertext())
        assert f"{n_nodes:,} node" in text
        assert len(text) < 1500
