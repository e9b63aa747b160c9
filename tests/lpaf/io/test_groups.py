import hashlib
import io

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.core.attributes import known_groups_name
from lpaf.core.provenance import Provenance, provenance_of
from lpaf.io.groups import with_table
from lpaf.io.parsing.options import Limits, Options
from lpaf.io.reading import Reading
from tests.lpaf.io.aids import read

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
    assert list(network.attributes) == ["club", "truth"]


def test_a_series_with_gaps_is_compared_by_its_index():
    known = pd.Series(CLUBS, dtype="string")[::-1].iloc[3:].mask(lambda s: s.index < 4)
    assert lpaf.analysis.compare(EDGES, CLUBS, known).nmi == pytest.approx(1)
    with pytest.raises(lpaf.InputError, match=r"names such as '30', but .* such as 0"):
        lpaf.analysis.compare(EDGES, CLUBS, known.rename(str))


SQUARE = "from,to\na,b\nb,c\nc,d\nd,a"
TEAMS = "id,team,age\na,red,31\nb,red,25\nc,blue,58\nd,blue,40"
FLOORS = "id,floor\na,low\nb,high\nc,high\nd,low"
SCORES = "id,score\na,0.1\nb,0.7\nc,0.7\nd,0.4"


def with_tables(*tables):
    return read(SQUARE, groups=[io.StringIO(table) for table in tables])


def test_tables_add_up_under_their_own_names():
    network = with_tables(TEAMS, FLOORS)
    assert network.attributes == {
        "team": ("red", "red", "blue", "blue"),
        "age": (31, 25, 58, 40),
        "floor": ("low", "high", "high", "low"),
        "truth": ("low", "high", "high", "low"),
    }
    assert known_groups_name(network) == "floor"


def test_the_same_table_twice_adds_nothing():
    once, twice = with_tables(TEAMS), with_tables(TEAMS, TEAMS)
    for network in (twice, with_table(once, TEAMS.encode(), Limits())):
        assert (network.attributes, network.notes) == (once.attributes, once.notes)
        assert provenance_of(network) == provenance_of(once)


def test_a_files_attributes_give_the_answers_that_they_used_to():
    graph = nx.cycle_graph("abcd")
    for name in ("team", "age", "truth"):
        nx.set_node_attributes(graph, {node: f"{name} {node}" for node in graph}, name)
    network = read("\n".join(nx.generate_gml(graph)), groups=TEAMS)
    assert {name: values[0] for name, values in network.attributes.items()} == {
        "team": "team a",
        "age": 31,
        "truth": "red",
        "team (2)": "red",
        "earlier age": "age a",
        "earlier groups": "truth a",
    }
    assert all(name in " ".join(network.notes) for name in ("team (2)", "earlier age"))


def test_a_quantity_is_the_known_groups_only_as_the_first_table_of_a_reading():
    assert with_tables(SCORES).attributes["truth"] == (0.1, 0.7, 0.7, 0.4)
    assert known_groups_name(with_tables(TEAMS, SCORES)) == "team"
    strict = Reading(Options(), any_groups=False).read(SQUARE.encode(), [SCORES.encode()])
    for network in (strict, with_table(read(SQUARE), SCORES.encode(), Limits())):
        assert list(network.attributes) == ["score"]


COLUMNS = st.dictionaries(
    st.sampled_from(["truth", "team", "team (2)", "x", "earlier x", "earlier groups", "Truth"]),
    st.tuples(*[st.sampled_from("pq")] * 4),
    min_size=1,
)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.lists(COLUMNS, min_size=1, max_size=4))
def test_no_column_is_ever_lost(tables):
    texts = [pd.DataFrame(table, list("abcd")).to_csv(index_label="id") for table in tables]
    kept = set(with_tables(*texts).attributes.values())
    assert kept == {values for table in tables for values in table.values()}


def test_a_reading_records_where_the_network_comes_from(tmp_path):
    (tmp_path / "square.csv").write_text(SQUARE)
    groups = io.StringIO(TEAMS)
    network = lpaf.read(tmp_path / "square.csv", groups=groups, directed=False, columns=[2, 1])
    file, *tables = (hashlib.sha256(each.encode()).hexdigest() for each in (SQUARE, TEAMS, FLOORS))
    assert provenance_of(with_table(network, FLOORS.encode(), Limits())) == Provenance(
        "square.csv", file, {"directed": False, "columns": (2, 1)}, tuple(tables)
    )


def _named(people):
    return people.assign(id=people["id"].map("n{}".format))


def test_the_notes_name_each_table_and_keep_only_what_is_true(tmp_path):
    tables = {"s.csv": SCORES, "t.csv": TEAMS, "f.csv": FLOORS, "a.csv": "id,age\na,1.5\nb,2.5"}
    added = read(SQUARE)
    for name, text in tables.items():
        (tmp_path / name).write_text(text)
        added = with_table(added, text.encode(), Limits(), name)
    for network in (added, lpaf.read(io.StringIO(SQUARE), groups=[tmp_path / x for x in tables])):
        assert [note for note in network.notes if "table" in note] == [
            "The known groups are the 2 values of 'floor' in the table 'f.csv'.",
            "The table 'a.csv' has no row for 2 nodes, such as 'c'.",
            "The table 'a.csv' has another 'age'; the old one is now called 'earlier age'.",
        ]
