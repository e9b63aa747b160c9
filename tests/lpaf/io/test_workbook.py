import io
from contextlib import suppress

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.core.attributes import known_groups_name
from tests.lpaf.io.aids import edges, read, read_with_doubts

GRAPH = nx.karate_club_graph()


def workbook(sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def ties(header=("from", "to"), name="p{}".format):
    return [header] * bool(header) + [(name(u), name(v)) for u, v in GRAPH.edges]


def people(header=("name", "age", "side"), name="p{}".format):
    rows = [(name(n), 20 + n * 7 % 23, club) for n, club in GRAPH.nodes(data="club")]
    return [header, *rows[::-1]]


def matrix(name):
    names = list(map(name, GRAPH))
    rows = nx.to_numpy_array(GRAPH, weight=None).tolist()
    return [[None, *names], *([each, *row] for each, row in zip(names, rows, strict=True))]


LAYOUTS = {
    "gephi": (ties, ("Id", "age", "side"), "Edges", "Nodes"),
    "plain": (lambda name: ties(("Person A", "Person B"), name), ("name", "age", "side"), "A", "B"),
    "finnish": (lambda name: ties(("kuka", "kenet"), name), ("nimi", "age", "side"), "Si", "Ih"),
    "no header": (lambda name: ties(None, name), ("id", "age", "side"), "Sheet1", "Sheet2"),
    "matrix": (matrix, ("who", "age", "side"), "Ties", "People"),
}


@pytest.mark.parametrize("order", [1, -1], ids=["edges first", "nodes first"])
@pytest.mark.parametrize("name", ["p{}".format, int], ids=["names", "numbers"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_both_sheets_are_read_whatever_their_titles_and_order(layout, name, order):
    rows, header, first, second = LAYOUTS[layout]
    sheets = [(first, rows(name=name)), (second, people(header, name))]
    network, alone = (read_with_doubts(workbook(dict(s)))[0] for s in (sheets[::order], sheets[:1]))
    assert (network.nodes, edges(network)) == (alone.nodes, edges(alone))
    assert network.n_edges == 78
    clubs = {str(name(node)): club for node, club in GRAPH.nodes(data="club")}
    assert dict(zip(network.nodes, network.attributes["truth"], strict=True)) == clubs
    assert (known_groups_name(network), *network.attributes) == ("side", "age", "side", "truth")
    assert f"Took the nodes' attributes from the sheet '{second}'." in network.notes


def test_a_sheet_of_nodes_changes_no_name_and_no_result():
    nodes = [("Id", "Label", "Score"), *((n, f"Dr {n}", n / 7) for n in range(36))]
    both = read(workbook({"edges": ties(name=int), "nodes": nodes}))
    alone = read(workbook({"edges": ties(name=int)}))
    assert lpaf.detect(both, seed=3).communities == lpaf.detect(alone, seed=3).communities
    assert list(both.attributes) == ["Label", "Score"]
    assert "Left out 2 nodes of that sheet without links, such as '34'." in both.notes


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ([("id", "team"), ("x", 1), ("y", 1)], "No node of the table is in the network"),
        ([*people(), ("p1", 99, "none")], "Row 36 gives node 'p1' other values"),
        ([row[:1] for row in people()], "only one value"),
    ],
)
def test_a_sheet_that_does_not_fit_gives_a_note(rows, why):
    network = read(workbook({"Ties": ties(), "Nodes": rows}))
    assert (network.n_edges, network.attributes) == (78, {})
    assert why in " ".join(network.notes)


def test_ages_with_a_gap_and_surnames_with_a_twin_are_not_the_groups():
    rows = [("id", "surname", "age", "side"), ("p0", "Lee 1", "n/a", "left")]
    rows += [(f"p{n}", f"Lee {n}", 20 + n % 9, ("left", "right")[n % 2]) for n in range(1, 34)]
    assert known_groups_name(read(workbook({"Ties": ties(), "People": rows}))) == "side"


def test_captions_above_the_titles_and_repeated_titles_lose_no_column():
    rows = [("Who", "Details", "Details"), *people(("name", "wave", "wave"))]
    network = read(workbook({"Ties": ties(), "People": rows}))
    first = {name: values[0] for name, values in network.attributes.items()}
    assert first == {"wave": "Mr. Hi", "wave (column 2)": 20, "truth": "Mr. Hi"}


def test_other_networks_and_remarks_are_no_attributes():
    bosses = [(f"p{n}", f"p{n // 3}") for n in range(1, 34)]
    others = {
        "Bosses": [("name", "manager"), *bosses],
        "Bare": bosses,
        "Matrix": matrix("p{}".format),
        "About": [("Collected", 1977), ("By", "p1")],
    }
    assert read_with_doubts(workbook({"Ties": ties(), **others}))[0].attributes == {}
    first = read_with_doubts(workbook({"Bosses": others["Bosses"], "More": ties(None)}))[0]
    assert first.n_edges == 33


CELLS = st.sampled_from([None, "p1", "p2", "p3", "id", "group", "total", 0, 1, 2.5, " "])


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.lists(CELLS, max_size=4), max_size=5))
def test_no_other_sheet_spoils_the_edges(rows):
    links = [("from", "to"), ("p1", "p2"), ("p2", "p3")]
    assert edges(read(workbook({"Nodes": rows, "Ties": links}))) == "p1-p2 p2-p3"
    with suppress(lpaf.InputError):
        assert read_with_doubts(workbook({"A": rows, "B": links[1:]}))[0].n_nodes
