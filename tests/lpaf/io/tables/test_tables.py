import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from tests.lpaf.io.aids import edges, read, read_with_doubts, zipped

PATH = "Ada-Bo Bo-Cy"
WEIGHED = "Ada-Bo:1.5 Bo-Cy:2"
RING = "Ada,Bo\nBo,Cy\nCy,Di\nDi,Ada\n"
RING_EDGES = "Ada-Bo Ada-Di Bo-Cy Cy-Di"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ada Bo 1,5\nBo Cy 2,0", WEIGHED),
        ("Ada;Bo;1,5\nBo;Cy;2", WEIGHED),
        ("Ada Bo\t1.5\nBo Cy 2", WEIGHED),
        ("1.5,Ada,Bo\n2,Bo,Cy", WEIGHED),
        ("weight,TO,From\n1.5,Bo,Ada\n2,Cy,Bo", WEIGHED),
        ("Von;Nach;Gewicht\nAda;Bo;1,5\nBo;Cy;2", WEIGHED),
        ("Mentor,Pupil,Hours\nAda,Bo,1.5\nBo,Cy,2", WEIGHED),
        ('"from" "to" "weight"\n"1" "Ada" "Bo" 1.5\n"2" "Bo" "Cy" 2', WEIGHED),
        ("| from | to | weight |\n|---|---|--:|\n| Ada | Bo | 1.5 |\n| Bo | Cy | 2 |", WEIGHED),
        ("source,target,weight\n,,kg\nAda,Bo,1.5\nBo,Cy,2\nTotal,,3.5", WEIGHED),
        ("Ada Bo {'colour': 'red', 'weight': np.float64(1.5)}\nBo Cy {'weight': 2}", WEIGHED),
        ("sep=;\nfrom;to\nAda;Bo\nBo;Cy", PATH),
        ("Exported:,today\nBy:,me\n\nPerson 1,Person 2\nAda,Bo\nBo,Cy", PATH),
        ("source,target\nAda,Bo\nsource,target\nBo,Cy", PATH),
        ("source,target,year\nAda,Bo,1999\nBo,Cy,2001", PATH),
        ("target,source,\nBo,Ada,0\nCy,Bo,1", PATH),
        ("Ada Bo 1700000000\nBo Cy 1700000001", PATH),
        ("Ada,Bo,friend\nBo,Cy,foe", PATH),
        ("0,1\nAda,Bo\nBo,Cy", PATH),
        ("[('Ada', 'Bo'),\n ('Bo', 'Cy')]", PATH),
        ("Ada Bo # old friends\n#Ada Cy\n// done\nBo Cy", PATH),
        ("Ada,Bo\n#Ada,Cy\nBo,Cy", PATH),
        ("Ada -- Bo\nBo -- Cy", PATH),
        ("Ada -> Bo\nBo -> Cy", "Ada>Bo Bo>Cy"),
        ("Mentor,Pupil\n" + RING, RING_EDGES),
        ("My little club\n" + RING, RING_EDGES),
        ("0,Ada,Bo\n1,Bo,Cy\n2,Cy,Di\n3,Di,Ada", RING_EDGES),
        ("n8,n9\nn1,n2\nn2,n3\nn3,n4\nn4,n1", "n1-n2 n1-n4 n2-n3 n3-n4 n8-n9"),
        ("from,to\nto,be\nbe,from", "be-from be-to from-to"),
        ("#a,#b\n#b,x\nx,#a", "#a-#b #a-x #b-x"),
        ("Ada L   Bo D\nBo D    Cy", "Ada L-Bo D Bo D-Cy"),
        ("Lee, A;Li, B\nLi, B;Wu, C", "Lee, A-Li, B Li, B-Wu, C"),
        ('from,to\n"a\n# b",c\nc,5" disk', '5" disk-c a\n# b-c'),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3", "1-2 1-3 1-4 2-3 3-4"),
        ("1,2.0\n2,3.0", "1-2 2-3"),
        ("1 2 5\n2 3 1\n3 4 2", "1-2:5 2-3 3-4:2"),
        ('a,b,"1,234"\nb,c,0.5', "a-b:1234 b-c:0.5"),
        ("a;b;1.234\nb;c;0,5", "a-b:1234 b-c:0.5"),
        ("a,b,2\nb,a,3\nb,c,", "a-b:5 b-c"),
        ("# Directed graph: web\n# FromNodeId\tToNodeId\n1\t2\n2\t1", "1>2 2>1"),
        ("% asym positive\n1 2 3 1700000000\n2 3 1 1700000000", "1>2:3 2>3"),
        ("% bip unweighted\n1 1\n1 2", "L1-R1 L1-R2"),
        ("source,target,type\na,b,Directed\nb,c,Undirected", "a>b b>c c>b"),
        ("a,b,c\n0,1,0\n1,0,2\n0,2,0", "a-b b-c:2"),
        ("a,0,1,0\nb,1,0,2\nc,0,2,0", "a-b b-c:2"),
        ("a b c\na 0 1 0\nb 1 0 2\nc 0 2 0", "a-b b-c:2"),
        (",a,b,c\na,-\nb,1,-\nc,0,2,-", "a-b b-c:2"),
        ("c,b,a,\n0,1,0,a\n2,0,1,b\n0,2,0,c", "a-b b-c:2"),
        (",a,b,c,Total,note\na,0,1,0,1,x\nb,1,0,2,3,y\nc,0,2,0,2,z\nTotal,1,3,2,6,", "a-b b-c:2"),
        (",0,1,2\n0,0,1,0\n1,0,0,1\n2,1,0,0", "0>1 1>2 2>0"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", "0-1 1-2"),
        ("0 1 1\n1 0 0\n1 0 0", "1-2 1-3"),
        ("0,5,7,0\n5,0,3,0\n7,3,0,4\n0,0,4,0", "1-2:5 1-3:7 2-3:3 3-4:4"),
        ("source,a,b,c,d\na,0,1,0,0\nb,0,0,1,0\nc,0,0,0,1", "a>b b>c c>d"),
        (
            '"","a","b","c"\n"a",FALSE,TRUE,FALSE\n"b",TRUE,FALSE,TRUE\n"c",FALSE,TRUE,FALSE',
            "a-b b-c",
        ),
        (",a,b,c\na,,x,\nb,x,,x\nc,,x,", "a-b b-c"),
        ("Ada,Bo,{'weight': 1.5}\nBo,Cy,{'weight': 2}", WEIGHED),
        ("from,to\nAda,Bo\u200b\nBo,Cy\n\nSource: my survey, 2020", PATH),
        ("day,who,whom\n2020-01-01,Ada,Bo\n2020-01-02,Bo,Cy", PATH),
        ("[[0 1 1]\n [1 0 0]\n [1 0 0]]", "1-2 1-3"),
    ],
)
def test_a_habit(text, expected):
    assert edges(read_with_doubts(text)[0]) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,weight\na,b,1\nb,c,1,5", "Line 3 has 4 values where the header has 3"),
        ('a,b,"1,234"\nb,c,2', "Line 1: .* may mean 1234 or 1.234"),
        ("a,b,1\n\nb,c,NaN", "Line 3: the weight 'NaN'"),
        ("Ada,Bo,strong\nBo,Cy,2\nCy,Ada,3", "Line 1: the weight 'strong'"),
        ("Ada Lovelace Bo Diddley\nBo Diddley Cy Young", "Line 1 has more words"),
        ("0 2 3\n2 3\n3 1 2 4 5\n4 1 2\n5 1 2\n6 1 2", "Line 1 .* an adjacency list"),
        ("0 2 3\n0 3\n3 1 2 4 5\n4 1 2\n5 1 2\n6 1 2", "Line 3 has 5 values"),
        ('from,to\na,"b\nb,c', "Line 2 opens a quote"),
        ("from,to\na,b\n#1 fan,b", "Line 3 starts with '#1 fan', which may be a name or a comment"),
        ("target,weight\na,1\nb,2", "do not name two ends"),
        ("Id,Label\n1,Ada\n2,Bo", "do not name two ends"),
        (",x,y,z\na,5,1,2\nb,1,3,1", "matrix of 2 rows and 3 columns.* 'two_mode'"),
        (",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,0", "column 'd' but no row"),
        (",a,b,c\na,0,1,0\nb,1,0,-2\nc,0,1,0", "Line 3: .* negative"),
        ("source,target", "no edges"),
        ("a;b;1.200\nb;c;950", "Line 1: .* thousands mark"),
        ("Name,Friend 1,Friend 2\na,b,c\nb,c,d\nc,d,a", "Column 1 names nodes too"),
        ("1 a\n2 b\n#\n1 2", "Trivial Graph Format"),
        ("<!DOCTYPE html><html></html>", "web page"),
    ],
)
def test_a_fault_or_an_ambiguity_is_named(text, message):
    with pytest.raises(lpaf.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("x,y,z\na,b,c\nd,e,f", {"columns": ("Z", 1), "header": True, "directed": True}, "c>a f>d"),
        ("from,to\na,b", {"header": False}, "a-b from-to"),
        ("a,b,-1\nb,a,5\nb,c,2", {"ignore_weights": True}, "a-b b-c"),
        ("a,b\nb,a\nb,c", {"count_repeats": True}, "a-b:2 b-c"),
        ("a,b\nc,d\nd,e", {"largest_component": True}, "c-d d-e"),
        ('a,b,"1,234"', {"decimal": ","}, "a-b:1.234"),
        ("a:b\nb:c", {"separator": ":"}, "a-b b-c"),
        ("0 1 1\n1 0 0\n2 3 0", {"format": "edges", "ignore_weights": True}, "0-1 2-3"),
        ("0 1\n1 0", {"directed": True}, "1>2 2>1"),
    ],
)
def test_a_correction(text, options, expected):
    assert edges(read(text, **options)) == expected


def test_notes_tell_what_was_guessed_merged_or_skipped():
    notes = " ".join(read("Club\nfrom,to,year\nAda,Bo,1\nBo,Ada,2\nBo,Bo,3\nADA,Bo,4").notes)
    for told in ("'Club'", "not use 'year'", "1 repeated", "1 self-loop", "'ADA' and 'Ada'"):
        assert told in notes


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((each, "Zoë José Müller Åsa") for each in ("utf-8-sig", "utf-16-be", "utf-32", "cp1252")),
        ("cp1252", "João Inês Begoña O’Neil"),
        ("mac-roman", "François José Müller Søren"),
        ("cp1250", "Łukasz Małgorzata Paweł Żaneta"),
        ("cp1250", "Jiří Dvořák Tomáš Zdeněk"),
        ("cp1252", "Hélène Søren Irène Ada"),
        ("cp1251", "Анна Борис Вера Глеб"),
        ("shift_jis", "田中 鈴木 佐藤 さくら"),
        ("gbk", "张伟 王芳 李娜 刘洋"),
        ("euc-kr", "김민준 이서연 박지훈 최수아"),
    ],
)
def test_an_encoding(encoding, names):
    text = "from,to\n" + "{0},{1}\n{1},{2}\n{2},{3}\n{3},{0}".format(*names.split())
    assert read(text.encode(encoding)).nodes == tuple(sorted(names.split()))


names = st.text(st.sampled_from("abZé07 ,;\"'|#=<"), min_size=1, max_size=5).map(str.strip)
rows = st.lists(
    st.tuples(
        *[names.filter(str.isprintable).filter(bool)] * 2, st.integers(1, 400).map(lambda n: n / 4)
    ),
    min_size=1,
    max_size=12,
    unique_by=lambda row: frozenset(row[:2]),
)


@given(
    rows,
    st.sampled_from(",;\t|"),
    st.sampled_from(".,"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.permutations(range(3)),
)
def test_any_dialect_gives_the_same_edges(rows, separator, mark, line_end, encoding, order):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=csv.QUOTE_ALL)
    cells = [
        ("Source", "TARGET", "weight"),
        *((u, v, str(w).replace(".", mark)) for u, v, w in rows),
    ]
    writer.writerows([row[k] for k in order] for row in cells)
    graph = read_with_doubts(text.getvalue().encode(encoding))[0].to_networkx()
    assert {(frozenset((u, v)), w) for u, v, w in graph.edges(data="weight")} == {
        (frozenset((u, v)), w) for u, v, w in rows
    }


@given(st.permutations(list(lpaf.load("lesmis").to_networkx().edges(data="weight"))[:60]))
def test_the_order_of_the_rows_changes_nothing(rows):
    def result(rows):
        found = lpaf.detect(read("\n".join(f"{u},{v},{w}" for u, v, w in rows)), seed=1)
        return found.network.nodes, found.labels.tolist(), found.codelength

    assert result(rows) == result(sorted(rows))


def test_a_workbook_with_several_sheets():
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    for title, row in (("2020", [7, 8.0, 1.5]), ("2021", ["007", True, 2])):
        sheet = book.create_sheet(title)
        sheet.append([None, "From", "To", "Weight"])
        sheet.append([None, *row])
    book.save(file := io.BytesIO())
    with pytest.warns(lpaf.InputWarning, match="Only the sheet '2020' .* part='2021'"):
        assert edges(read(file.getvalue())) == "7-8:1.5"
    assert edges(read(file.getvalue(), part="2021")) == "007-True:2"
    book["2021"].title = "Edges"
    book.save(file := io.BytesIO())
    assert read_with_doubts(file.getvalue())[0].nodes == ("007", "True")


def test_an_archive_of_edges_and_nodes():
    members = {
        "x/edges.csv": "# source, target\n0,1",
        "x/nodes.csv": "id,name,age\n0,Ada,7\n1,Bo,9",
    }
    network = read(zipped({**members, "README": "Hi", "__MACOSX/x/._edges.csv": "?"}))
    assert (network.nodes, dict(network.attributes)) == (("Ada", "Bo"), {"age": (7, 9)})


def test_an_archive_of_several_networks_asks_which():
    archive = zipped({"a.csv": "x,y\ny,z", "b.csv": RING})
    with pytest.raises(lpaf.InputError, match=r"'a\.csv' or 'b\.csv'"):
        read(archive)
    assert edges(read(archive, part="b.csv")) == RING_EDGES


@pytest.mark.parametrize(
    "table",
    [
        "Ada,x\nBo,x\nCy,y\nEd,y",
        "Team;Age;Who\nx;30;Ada\nx;30;Bo\ny;31;Cy",
        ",node,group\n0,Ada,x\n1,Bo,x\n2,Cy,y",
        '{"Ada": "x", "Bo": "x", "Cy": "y"}',
    ],
)
def test_known_groups(table):
    network = read(RING, groups=table)
    assert network.attributes["truth"] == ("x", "x", "y", None)
    assert "no row for the node 'Di'" in " ".join(network.notes)


@pytest.mark.parametrize(
    ("table", "message"),
    [("id,group\n1,x\n2,y", "No node of the table"), ("Ada,x\nBo,x\nAda,y", "Line 3 gives node")],
)
def test_groups_that_do_not_fit(table, message):
    with pytest.raises(lpaf.InputError, match=message):
        read(RING, groups=table)


def test_a_matrix_names_its_repeated_row():
    with pytest.raises(lpaf.InputError, match="2 rows called 'b'"):
        read(",a,b,c\na,0,1,1\nb,1,0,1\nb,1,0,1\nc,1,1,0\n")
