import networkx as nx
import pytest
from markupsafe import Markup

from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.page import inspect_page
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import own_source
from explorer.session.state import State


@pytest.mark.parametrize(
    ("graph", "said", "unsaid"),
    [
        (nx.gnm_random_graph(200, 400, seed=1), "may well be chance", "No structure"),
        (
            nx.disjoint_union(nx.complete_graph(8), nx.complete_graph(8)),
            "25.0 % shorter",
            "may well",
        ),
        (nx.complete_graph(6), "No structure was found", "shorter"),
        (nx.empty_graph(3), "3 nodes have no neighbour", "shorter"),
    ],
)
def test_the_summary_says_how_much_there_is_to_it(graph, said, unsaid):
    playback = Playback(state := State(own_source(graph)))
    playback.open(Address())
    state.page = "inspect"
    text = Markup(inspect_page(Inspector(state, playback)).parts[0].html).striptags()
    assert (said in text, unsaid in text) == (True, False), text
