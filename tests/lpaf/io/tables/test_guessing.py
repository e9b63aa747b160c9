"""Tables that are easily misread: each gives the right network, a warning or an error."""

import ast
import io
import re
import zipfile
from itertools import combinations, count

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings

import lpaf
from benchmarks.guessing import outcome, table
from tests.lpaf.io.aids import FILES, edges, read, read_with_doubts, zipped
from tests.strategies import seeds

pytestmark = pytest.mark.filterwarnings("error::lpaf.InputWarning")

PAIRS = [(u + 101, v + 101) for u, v in nx.karate_club_graph().edges]
CLUB = " ".join(sorted(f"{u}-{v}" for u, v in PAIRS))
RING = "Ada,Bo\nBo,Cy\nCy,Di\nDi,Ada\n"


def club(row, header="", times=1):
    """The karate club, with each row made from its number k and its ends u and v."""
    rows = [row(k, u, v) for k, (u, v) in enumerate(PAIRS * times)]
    return "\n".join([header] * bool(header) + rows)


@settings(max_examples=150)
@given(seeds)
def test_a_shuffled_renamed_and_widened_table_is_never_misread_in_silence(seed):
    assert outcome(table(seed, is_clean=False)) != "wrong"


@settings(max_examples=100)
@given(seeds)
def test_a_clean_table_is_read_rightly_without_a_warning(seed):
    assert outcome(table(seed, is_clean=True)) == "right"


@pytest.mark.parametrize(
    "text",
    [
        club(lambda k, u, v: f"{1_400_000_000 + 7919 * k % 1000} {u} {v}"),
        club(lambda k, u, v: f"{1.4e9 + k / 4},{u},{v}", "when,who,whom"),
        club(lambda k, u, v: f"{20 * k},{u},{v}", "t,i,j", times=2),
        club(lambda k, u, v: f"2020-03-{k % 28 + 1:02} 10:00,{u},{v}"),
        club(lambda k, u, v: f"{k % 9 + 1}/3/2020;{u};{v}", "Tag;Wer;Wem"),
        club(lambda k, u, v: f"{u} {v} {1_400_000_000 + k}"),
        club(lambda k, u, v: f"{u},{v},{2000 + k % 9}", "who,whom,year"),
        club(lambda k, u, v: f"{u}\tpp\t{v}"),
        club(lambda k, u, v: f"{u} {('pp', 'pd')[k % 2]} {v}"),
        club(lambda k, u, v: f"{u},{('likes', 'knows')[k % 2]},{v}", "node1,verb,node2"),
        club(lambda k, u, v: f"{900 + k}\t{u}\t{v}", "#BioGRID Interaction ID\tGene A\tGene B"),
        club(lambda k, u, v: f"{u},{v},{u + 500},{v + 500}", "source,target,from_no,to_no"),
        club(lambda k, u, v: f'"{3 * k + 2}" {u} {v}', '"from" "to"'),
        club(lambda k, u, v: f"{u},{v}", "employee_id,manager_id"),
        club(lambda k, u, v: f"{u},{v},Non orienté", "Source,Target,Type"),
        club(lambda k, u, v: f"{u},{v}", "0,1"),
        club(lambda k, u, v: f"{u}::{v}"),
        club(lambda k, u, v: f"{u} {v}", "134 134 78"),
        club(lambda k, u, v: f"{u},{v},-", "Gene A,Gene B,Score"),
    ],
    ids=count(),
)
def test_the_ends_are_found_without_a_doubt(text):
    assert edges(read(text)) == CLUB


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (club(lambda k, u, v: f"{20 * k} {u} {v}", times=2), "column 1 is sorted like a time"),
        (club(lambda k, u, v: f"{u} {v} {20 * k}", times=2), "numbers in column 3 were not used"),
        (club(lambda k, u, v: f"{u},{v},{2000 + k % 9}"), "numbers in column 3 were not used"),
        (club(lambda k, u, v: f"{20 * k}\t{u}\t{v}\tC{u % 3}\tC{v % 3}"), "column 2 and column 3"),
        (club(lambda k, u, v: f"{u},likes,{v}", "subject,predicate,object"), "'object', not from"),
        (
            club(lambda k, u, v: f"{u},{v},{1990 + k % 7},{1995 + k % 9}", "who,whom,start,end"),
            "'start' seems to hold years",
        ),
        (club(lambda k, u, v: f"{u},{v},up", "from,to,direction"), "no known word for a direction"),
    ],
    ids=count(),
)
def test_the_likelier_reading_is_taken_and_the_doubt_told(text, doubt):
    network, told = read_with_doubts(text)
    assert edges(network) == CLUB
    assert doubt in told
    assert any(note.startswith("In doubt: ") and doubt in note for note in network.notes)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("\n".join(f"p{k},team{k % 3}" for k in range(9)), "only stars or lone pairs"),
        ("\n".join(f"p{k},{k / 7:.2f}" for k in range(9)), "column 2 seems to hold fractions"),
        ("\n".join(f"{k % 2},{k // 3 % 2},1" for k in range(9)), "only two nodes|itself"),
        (club(lambda k, u, v: f"n{u},n{v},survey", "regulator,target,source"), "'regulator' and"),
        (club(lambda k, u, v: f"{u},{v},{k + 1}"), "sorted like a time or a row's number"),
        (club(lambda k, u, v: f"{u},{v},1,{k % 5}", "from,to,weight,km"), "'km' were not used"),
        ("name,age,cars,kids\nAda,30,0,0\nBo,41,1,0\nCy,25,0,2", "not for attributes"),
        (",a,b,c\na,0,0.333,1\nb,0.334,0,1\nc,1,1,0", "may be rounding"),
        (",A,B,C\nAda,0,1,0\nBo,1,0,2\nCy,0,2,0", "though the names differ"),
        ("from,to\na,b\nb,c\nc,a;b", "'a;b' may be a list"),
        ("from,to\na,b\nc,NA\nd,NA", "'NA' may stand for a missing value"),
        ("from,to,share\na,b,7%\nb,c,9%", "Without their unit"),
        ("from,to,,from,to\na,b,,c,d\nb,c,,d,e", "Column 4 is titled 'from' too"),
        ("1 13\n2 16 30\n3 14 70\n4 13", "further neighbours"),
        ("start,end\n" + "\n".join(f"{k}0,{k}5" for k in range(1, 7)), "lone pairs"),
        ("age,city\n" + "\n".join(f"2{k % 3},c{k % 4}" for k in range(9)), "numbers and the other"),
        ("*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 1", "another network"),
    ],
    ids=count(),
)
def test_an_implausible_reading_warns(text, doubt):
    assert re.search(doubt, read_with_doubts(text)[1])


@pytest.mark.parametrize(
    "text",
    [
        (FILES / "unused-number-column.csv").read_text(),
        (FILES / "lone-first-pair.csv").read_text(),
        club(lambda k, u, v: f"{20 * k} {u} {v}", times=2),
        club(lambda k, u, v: f"{u},{v},{k % 5 + 1}", "who,whom,hours"),
        "plant,bee\n1,1\n2,1\n2,2\n3,2\n4,2\n4,1",
        "patient_id,doctor_id\n1,2\n2,3\n3,1\n1,3\n2,2",
        "von;nach;Anzahl\na;b;5.117\nb;c;731",
        "ego,alter,tie\n" + "\n".join(f"{u},{v},{u == 'a'}" for u, v in combinations("abcde", 2)),
        '{"links": [{"source": 1, "target": 2, "calls": 3}]}',
    ],
    ids=count(),
)
def test_the_advice_in_a_warning_changes_the_network_and_ends_the_warning(text):
    first, told = read_with_doubts(text)
    option, value = re.search(r"pass (\w+)=(.*?) to lpaf.read", told).groups()
    assert edges(read(text, **{option: ast.literal_eval(value)})) != edges(first)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a pp b c d\nb pp c\nc pd d\ne\nd pp b", "a-b a-c a-d b-c b-d c-d"),
        ("lone\nAda L\tknows\tBo\tCy\nBo\tknows\tCy", "Ada L-Bo Ada L-Cy Bo-Cy"),
        ("a\tpp\tb\t0.5\nb\tpp\tc\t2\nc\tpp\ta\t1.5", "a-b:0.5 a-c:1.5 b-c:2"),
        ("userId,movieId,weight\n1,1,4\n1,2,5", "movie 1-user 1:4 movie 2-user 1:5"),
        ("Students;Courses\n1;2\n2;3", "Courses 2-Students 1 Courses 3-Students 2"),
        ("user,film\nAda,Up\nBo,Up", "Ada-Up Bo-Up"),
        ("user_id,friend_id\n1,2\n2,3", "1-2 2-3"),
        (",E1,E2\nAda,x,\nBo,x,x\nCy,,x", "Ada-E1 Bo-E1 Bo-E2 Cy-E2"),
        (",x,y,z\na,0,3,0\nb,1,0,2\nTotal,1,3,2", "a-y:3 b-x b-z:2"),
        ("x y z\na 0 1 0\nb 1 0 1\nc 1 1 0\nd 0 0 1", "a-y b-x b-z c-x c-y d-z"),
        (",1,2,3\n1,0,1,0\n7,1,0,0", "column 1-row 7 column 2-row 1"),
        ("from,to,Typ\na,b,Gerichtet\nb,c,Ungerichtet", "a>b b>c c>b"),
        ("from,to,directed\na,b,TRUE\nb,c,TRUE", "a>b b>c"),
        ("from,to,type\na,b,direct\nb,c,indirect", "a-b b-c"),
        ("from,to,match_score\na,b,0.5\nb,c,2", "a-b:0.5 b-c:2"),
        (",a,b,c\na,NA,1,NA\nb,1,NA,2\nc,NA,2,NA", "a-b b-c:2"),
        (",a,b,c\n,-,-,-\na,0,1,0\nb,1,0,2\nc,0,2,0", "a-b b-c:2"),
        (",c,a,b\na,0,NA,1\nb,2,NA,NA\nc,NA,NA,NA", "a-b b-c:2"),
        ("1, 2, 5\n2, 3, 1", "1-2:5 2-3"),
        ("# source target [weight]\n1 2\n2 3 5", "1-2 2-3:5"),
        ("#id\tGene A\tGene B\n7\tNaN\t2\n8\t2\t3\n9\t3\t4", "2-3 2-NaN 3-4"),
        ("first_author,other_author\n" + RING, "Ada-Bo Ada-Di Bo-Cy Cy-Di"),
    ],
)
def test_a_layout_of_another_tool(text, expected):
    assert edges(read(text)) == expected


def test_a_sif_files_lone_nodes_are_kept():
    assert read("z\na pp b\nb pp c\ny").nodes == ("a", "b", "c", "y", "z")


def test_two_modes_can_be_asked_for_or_refused():
    assert edges(read("1 1\n1 2\n2 2", two_mode=True)) == "L1-R1 L1-R2 L2-R2"
    assert edges(read("user,film\n1,2\n2,3", two_mode=False)) == "1-2 2-3"
    assert edges(read(",x,y\na,5,1\nb,2,3", two_mode=True)) == "a-x:5 a-y b-x:2 b-y:3"
    bare = read("1 0 0 1\n0 1 0 0", two_mode=True)
    assert edges(bare) == "column 1-row 1 column 2-row 2 column 4-row 1"


def test_a_two_mode_table_is_networkxs_graph_as_a_file_and_as_a_frame():
    graph = nx.davis_southern_women_graph()
    frame = nx.to_pandas_adjacency(graph, dtype=int).loc[graph.graph["top"], graph.graph["bottom"]]
    expected = edges(lpaf.detect(graph).network)
    assert edges(read(frame.to_csv())) == edges(lpaf.read(frame, two_mode=True)) == expected
    ratings = pd.DataFrame({"user_id": [1, 2], "film_id": [2, 2]})
    assert edges(lpaf.read(ratings)) == "film 2-user 1 film 2-user 2"


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_nodexls_width_is_no_weight_but_its_edge_weight_is():
    above = [None, None, "Visual Properties", None, "Do Not Edit", "Other Columns"]
    titles = ["Vertex 1", "Vertex 2", "Width", "Opacity", "ID", "Edge Weight"]
    rows = [above, titles, ["a", "b", 2, None, 3, 5], ["b", "c", 2, None, 4, 1]]
    assert edges(read(workbook(*rows))) == "a-b:5 b-c"
    assert edges(read(workbook(*(row[:-1] for row in rows)))) == "a-b b-c"


def test_a_strict_workbook_is_named():
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
    with zipfile.ZipFile(FILES / "sheet.xlsx") as book:
        members = {name: book.read(name).replace(usual, strict) for name in book.namelist()}
    with pytest.raises(lpaf.InputError, match=r"Strict Open XML.* save it as"):
        read(zipped(members))


@pytest.mark.parametrize("separator", " ,\t")
def test_networkxs_adjacency_list_is_refused(separator):
    for graph in (nx.karate_club_graph(), nx.florentine_families_graph(), nx.petersen_graph()):
        with pytest.raises(lpaf.InputError, match="one edge"):
            read("\n".join(nx.generate_adjlist(graph, separator)))
