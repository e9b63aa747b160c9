import csv
import io
import json
import os
import unicodedata
from xml.etree import ElementTree

import infomap
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import lpaf
from lpaf.drawing.palette import result_colours
from lpaf.io.writing import WRITERS
from tests.lpaf.io.aids import read
from tests.strategies import graphs, seeds

KARATE = lpaf.detect(lpaf.load("karate"), seed=1)
TRICKY = [
    "=1+1",
    "'=1",
    "-5",
    "@x",
    "#a",
    "# b",
    "<b>&amp;",
    'a,"b',
    "a\nb",
    "007",
    "7",
    "NA",
    "node",
    "Total",
    "田中",
    "source",
]
NO_BREAK_SPACES = "\xa0\u2007\u202f"
letters = st.characters(
    exclude_categories=("Cs", "Cc", "Cn", "Cf"), exclude_characters=NO_BREAK_SPACES
)
names = st.sampled_from(TRICKY) | st.text(letters, min_size=1, max_size=6).map(
    lambda name: unicodedata.normalize("NFC", name).strip() or "x"
)


@st.composite
def results(draw):
    graph = draw(graphs())
    chosen = draw(st.lists(names, min_size=len(graph), max_size=len(graph), unique=True))
    for values, key in [(names, "note"), (st.integers(-9, 9), "age"), (st.booleans(), "is <in>")]:
        graph.nodes[draw(st.sampled_from(list(graph)))][key] = draw(values)
    return lpaf.detect(nx.relabel_nodes(graph, dict(enumerate(chosen))), seed=draw(seeds))


def saved(result, format):
    lpaf.write(result, file := io.BytesIO(), format=format)
    return io.BytesIO(file.getvalue())


def partition_of(result):
    return dict(zip(result.network.nodes, result.labels.tolist(), strict=True))


@given(results())
def test_a_partition_reads_back(result):
    for format in ("csv", "json", "clu"):
        assert lpaf.read_partition(saved(result, format)) == partition_of(result), format


@given(results())
def test_no_cell_is_a_formula(result):
    rows = list(csv.reader(io.TextIOWrapper(saved(result, "csv"), "utf-8", newline="")))
    assert len(rows) == result.network.n_nodes + 1
    assert not [name for name, _ in rows if name[0] in "=+-@" and not name[1:].isdigit()]


@pytest.mark.parametrize("format", ["graphml", "gexf"])
@settings(max_examples=40)
@given(result=results())
def test_a_network_reads_back_here_and_in_networkx(format, result):
    expected = result.network.to_networkx()
    nx.set_node_attributes(expected, partition_of(result), "community")
    ours = lpaf.read(saved(result, format)).to_networkx()
    theirs = getattr(nx, f"read_{format}")(saved(result, format))
    for node, values in theirs.nodes(data=True):
        position = values.pop("viz")["position"] if format == "gexf" else values
        assert [position.pop(axis) for axis in "xy"] == [
            ours.nodes[node].pop(axis) for axis in "xy"
        ]
        assert values.pop("label") == node
    for graph in (ours, theirs):
        assert graph.is_directed() == expected.is_directed()
        assert dict(graph.nodes(data=True)) == dict(expected.nodes(data=True))
        assert (nx.adjacency_matrix(graph) != nx.adjacency_matrix(expected)).nnz == 0


@pytest.mark.parametrize("format", ["graphml", "gexf"])
@pytest.mark.parametrize("space", NO_BREAK_SPACES)
def test_a_no_break_space_is_saved_as_it_is_and_read_as_a_space(format, space):
    result = lpaf.detect(nx.Graph([(f"Ada{space}Lee", "Bo")]), seed=1)
    assert list(getattr(nx, f"read_{format}")(saved(result, format))) == [f"Ada{space}Lee", "Bo"]
    assert lpaf.read(saved(result, format)).nodes == ("Ada Lee", "Bo")


def test_a_files_own_positions_and_communities_are_kept():
    again = lpaf.detect(lpaf.read(saved(KARATE, "gexf")), seed=2)
    attributes = lpaf.read(saved(again, "graphml")).attributes
    assert attributes["x"] == KARATE.network.attributes["x"]
    assert attributes["original community"] == tuple(KARATE.labels)


@given(results())
def test_events_read_back(result):
    events = list(lpaf.steps(result.network, seed=result.seed))
    assert lpaf.read_events(saved(result, "jsonl")) == events


def test_the_log_of_a_stopped_run_from_a_partition():
    heard = []

    def hook(event):
        heard.append(event)
        if event.kind == "move":
            raise lpaf.Stop

    result = lpaf.detect(KARATE.network, hook=hook, initial=KARATE.network.attributes["truth"])
    assert lpaf.read_events(saved(result, "jsonl")) == heard


@pytest.mark.parametrize(
    ("format", "reader"), [("json", lpaf.read_partition), ("jsonl", lpaf.read_events)]
)
def test_json_says_what_it_is(format, reader):
    text = saved(KARATE, format).read().decode()
    stamp = json.JSONDecoder().raw_decode(text)[0]
    assert (stamp["version"], stamp["method"], stamp["seed"]) == (1, "lpaf", 1)
    with pytest.raises(lpaf.InputError, match="newer lpaf"):
        reader(io.StringIO(text.replace('"version": 1', '"version": 2')))


@pytest.mark.parametrize("name", ["karate", "dolphins"])
def test_infomap_opens_our_clu(name, tmp_path):
    result = lpaf.detect(lpaf.load(name), seed=1)
    lpaf.write(result, tmp_path / "a.clu")
    network = infomap.Network()
    for u, v in nx.convert_node_labels_to_integers(result.network.to_networkx(), 1).edges:
        network.add_link(u, v)
    theirs = infomap.run(
        network, two_level=True, no_infomap=True, cluster_data=str(tmp_path / "a.clu")
    )
    assert theirs.codelength == pytest.approx(result.codelength)


@given(results())
def test_a_picture_has_each_node_in_its_colour(result):
    nodes = ElementTree.parse(saved(result, "svg")).findall(".//*[@id='nodes']/{*}circle")
    colours = result_colours(result)
    assert {node[0].text: node.get("fill") for node in nodes} == {
        name: colours[label] for name, label in partition_of(result).items()
    }


def test_a_png_is_fit_for_print():
    image = Image.open(saved(KARATE, "png")).convert("RGB")
    common = {"#" + bytes(rgb).hex() for count, rgb in image.getcolors(10**6) if count > 9000}
    assert image.width == 2640
    assert common >= {"#ffffff", *result_colours(KARATE)}


@pytest.mark.parametrize("format", WRITERS)
def test_an_empty_network_can_be_written(format):
    assert saved(lpaf.detect(nx.Graph()), format).read()


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "old.graphml"
    path.write_text("precious")
    with pytest.raises(lpaf.InputError, match="control character"):
        lpaf.write(lpaf.detect(read("a\x1b,b\nb,c")), path)

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"old\.graphml"):
        lpaf.write(KARATE, path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        (path.name, "precious")
    ]


def test_a_further_gz_compresses(tmp_path):
    lpaf.write(KARATE, path := tmp_path / "a.JSON.gz")
    assert path.read_bytes().startswith(b"\x1f\x8b")
    assert lpaf.read_partition(path) == partition_of(KARATE)


@pytest.mark.skipif(os.name != "posix", reason="needs modes and symbolic links")
def test_a_replaced_file_keeps_its_mode_and_the_links_to_it(tmp_path):
    (path := tmp_path / "a.csv").write_text("old")
    path.chmod(0o640)
    (link := tmp_path / "link.csv").symlink_to(path)
    lpaf.write(KARATE, link)
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)
    assert lpaf.read_partition(path) == partition_of(KARATE)
