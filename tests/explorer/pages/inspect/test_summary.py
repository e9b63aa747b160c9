import networkx as nx
import pytest
from markupsafe import Markup

import lpaf
from explorer.pages.inspect.levels import LevelsView
from explorer.pages.inspect.profile import ProfileView
from explorer.pages.inspect.scales import ScalesView
from explorer.pages.inspect.stability import StabilityView
from explorer.pages.inspect.summary import SummaryView
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.page import watch_page
from lpaf import analysis
from tests.explorer.pages.inspect.visit import inspector_of, opened, text_of
from tests.explorer.players import cued, tell
from tests.matrices import BLOCKS, similarities

RANDOM = nx.gnm_random_graph(200, 400, seed=1)


@pytest.mark.parametrize(
    ("graph", "said", "unsaid"),
    [
        (RANDOM, "may well be chance", "No structure"),
        (nx.disjoint_union_all([nx.complete_graph(8)] * 2), "25.0 % shorter", "may well"),
        (nx.complete_graph(6), "No structure was found", "shorter"),
        (nx.empty_graph(3), "3 nodes have no neighbour", "shorter"),
    ],
)
def test_the_summary_says_how_much_there_is_to_it(graph, said, unsaid):
    text = text_of(SummaryView(inspector_of(graph)))
    assert (said in text, unsaid in text) == (True, False), text


def test_chance_is_a_range_for_the_method_shown():
    inspector = inspector_of(RANDOM, method="nsdlpa")
    chance = analysis.chance_range(RANDOM, method="nsdlpa")
    assert inspector.ensemble.chance == chance != analysis.chance_range(RANDOM)
    said = f"{100 * chance.low:.1f} to {100 * chance.high:.1f}\xa0% in 10 shuffles"
    assert said in text_of(SummaryView(inspector))


def test_the_summary_points_to_a_clearly_shorter_run():
    network = lpaf.load("karate")
    lengths = {
        seed: lpaf.detect(network, seed=seed, method="lpa").codelength for seed in range(100)
    }
    best, worse = min(lengths, key=lengths.get), next(s for s in lengths if 4.4 < lengths[s] < 4.6)
    said = f"Another seed ends {lengths[worse] - lengths[best]:.4f} bits shorter"
    assert said in text_of(SummaryView(inspector_of(network, method="lpa", seed=worse)))
    assert "Another" not in text_of(SummaryView(inspector_of(network, method="lpa", seed=best)))


def test_a_dense_matrix_is_explained_on_both_pages_with_the_remedy():
    inspector, asked = inspector_of(similarities(), method="louvain"), []
    state = inspector.state
    state.param.watch(asked.append, "drop_weak_edges")
    summary, player = SummaryView(inspector), watch_page(state, inspector.playback)
    state.page = "watch"
    for html in (summary.markup.html, cued(player)["caption"]):
        assert "4 communities" in Markup(html).striptags()
        assert "network is dense" in html
        assert 'data-action="weak-edges"' in html
    summary.markup.actions["weak-edges"](None)
    tell(player, "weak-edges")
    assert len(asked) == 2
    replayed = CaptionView.draw(state.frame)
    assert "network is dense" in replayed
    assert "data-action" not in replayed


def test_a_shorter_time_shows_the_groups_of_a_dense_network_without_weights():
    inspector = inspector_of(nx.planted_partition_graph(4, 15, 0.9, 0.3, seed=1))
    summary = SummaryView(inspector)
    assert 'data-action="shorter"' in summary.markup.html
    summary.markup.actions["shorter"](None)
    assert lpaf.metrics.ami(inspector.state.result, BLOCKS) == 1
    assert inspector.state.focus.tab == "scales"
    assert 'data-action="shorter"' not in summary.markup.html


def test_a_partition_from_elsewhere_is_never_called_a_search():
    graph = RANDOM.copy()
    nx.set_node_attributes(graph, lpaf.detect(graph, seed=1).to_series().to_dict(), "<b>")
    inspector = inspector_of(graph, method="attribute:<b>")
    text = text_of(SummaryView(inspector))
    assert "LPAf saves" in text
    assert "If a search found these groups" in text
    for view in (StabilityView, ScalesView):
        assert "The partition <b> comes from elsewhere" in text_of(opened(view, inspector))
    assert "a search of its own" in text_of(opened(LevelsView, inspector))
    series = {each.label for each in opened(ProfileView, inspector).chart.rendered.figure}
    assert series == {"LPAf", "LPA", "this partition"}
    assert (
        Markup(CaptionView.draw(inspector.state.frame))
        .striptags()
        .split("finish ")[1]
        .startswith("<b> has ")
    )
