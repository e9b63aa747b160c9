import networkx as nx
import pandas as pd
import pytest

import lpaf

GRAPH = nx.karate_club_graph()
EDGES = nx.to_pandas_edgelist(GRAPH)
CLUBS = dict(GRAPH.nodes(data="club"))
PEOPLE = pd.DataFrame({"id": [*CLUBS], "club": [*CLUBS.values()]})[::-1].reset_index(drop=True)


@pytest.mark.parametrize(
    "groups",
    [
        pd.Series(CLUBS)[::-1],
        PEOPLE,
        PEOPLE.set_index("id"),
        PEOPLE.sample(frac=1, random_state=1),
        PEOPLE.sort_values("id").rename(columns={"id": "who"}),
        PEOPLE[["club", "id"]][::-1],
        pd.DataFrame({"club": CLUBS, "age": {node: 20 + node % 9 for node in CLUBS}}),
    ],
    ids=["series", "column", "index", "shuffled", "sorted", "last column", "unnamed index"],
)
def test_groups_are_matched_by_node_and_not_by_row_number(groups):
    network = lpaf.read(EDGES, groups=groups)
    assert dict(zip(network.nodes, network.attributes["truth"], strict=True)) == CLUBS


def test_row_numbers_lose_even_if_more_of_them_are_nodes():
    network = lpaf.read(EDGES, groups=PEOPLE.assign(id=PEOPLE["id"] + 10)[1:])
    assert network.attributes["truth"] == tuple(CLUBS.get(node - 10) for node in GRAPH)


def test_row_numbers_do_not_become_an_attribute():
    network = lpaf.read(EDGES.map("n{}".format)[["source", "target"]], groups=_named(PEOPLE))
    assert list(network.attributes) == ["truth"]


def test_a_series_with_gaps_is_compared_by_its_index():
    known = pd.Series(CLUBS, dtype="string")[::-1].iloc[3:].mask(lambda s: s.index < 4)
    assert lpaf.analysis.compare(EDGES, CLUBS, known).nmi == pytest.approx(1)
    with pytest.raises(lpaf.InputError, match=r"names such as '30', but .* such as 0"):
        lpaf.analysis.compare(EDGES, CLUBS, known.rename(str))


def _named(people):
    return people.assign(id=people["id"].map("n{}".format))
