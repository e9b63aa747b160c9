import gzip
import io
import json
import pickle
import random
import re
import tracemalloc
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings

import lpaf
from lpaf.io.parsing.options import Limits, Options
from lpaf.io.reading import Reading
from tests.lpaf.io.aids import FILES, edges, read, read_with_doubts, zipped
from tests.strategies import graphs

SAMPLES = json.loads(FILES.with_suffix(".json").read_text("utf-8"))
BY_NETWORKX = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "pajek": nx.write_pajek,
    "json": lambda graph, file: file.write(json.dumps(nx.node_link_data(graph)).encode()),
}


def saved(save, value):
    save(file := io.BytesIO(), value)
    return file.getvalue()


def written(format, graph):
    BY_NETWORKX[format](graph, file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_by_its_content_alone(name):
    expected, data = SAMPLES[name], (FILES / name).read_bytes()
    if "error" in expected:
        with pytest.raises(lpaf.InputError, match=re.compile(expected["error"], re.I)):
            read(data)
        return
    network, doubts = read_with_doubts(gzip.compress(data))
    graph = network.to_networkx()
    found = len(graph), graph.size(), round(graph.size("weight"), 5), graph.is_directed()
    assert found == tuple(expected[key] for key in ("nodes", "edges", "weight", "directed"))
    assert set(expected.get("has", [])) <= set(graph)
    assert all(graph.has_edge(*pair) for pair in expected.get("joins", []))
    assert bool(doubts) == expected.get("warns", bool(doubts))


@pytest.mark.parametrize("format", BY_NETWORKX)
@settings(max_examples=25)
@given(graph=graphs(least_edges=1))
def test_what_networkx_writes(format, graph):
    graph = nx.relabel_nodes(graph, lambda n: f"Zoë & {n}")
    for i, node in enumerate(graph):
        graph.nodes[node].update(x=i + 0.5, y=-1.0, side="ab"[i % 2])
    found = read(written(format, graph)).to_networkx()
    assert found.is_directed() == graph.is_directed()
    assert nx.utils.graphs_equal(found, graph)


@given(graphs(least_edges=1).filter(lambda graph: len(graph) > 4))
def test_what_numpy_writes(graph):
    np.savetxt(file := io.BytesIO(), matrix := nx.to_numpy_array(graph))
    assert nx.to_numpy_array(read(file.getvalue()).to_networkx()) == pytest.approx(matrix)


@given(graphs(least_edges=1))
def test_what_scipy_writes(graph):
    matrix = nx.to_scipy_sparse_array(graph)
    for form in (matrix, matrix.toarray()):
        scipy.io.mmwrite(file := io.BytesIO(), form)
        assert nx.to_numpy_array(read(file.getvalue()).to_networkx()) == pytest.approx(
            matrix.toarray()
        )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "a-b"),
        (
            '{"elements": {"edges": [{"data": {"source": "a", "target": "b", "weight": 2}},]}}',
            "a-b:2",
        ),
        ('{"nodes": [{"id": 1, "label": "a"}, {"id": 2}], "edges": [{"from": 1, "to": 2}]}', "2-a"),
        ("[[1, 2], [2, 3, 0.5]]", "1-2 2-3:0.5"),
        ("*Vertices 2\n*Matrix\n0 2\n0 0", "1>2:2"),
        ("*vertices 3\n*arcs\n1 2 c Red\n*edges\n2 3 1,5", "1>2 2>3:1.5 3>2:1.5"),
        ('GRAPH [ Directed 1 NODE [ ID 1 label "R&D" ] EDGE [ Source 1 Target 1 ] ]', "R&D>R&D"),
        ('[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]', "a-a"),
        ('{"edges": [{"src": "a", "dst": "b"}], "directed": true}', "a>b"),
        ('*Vertices 2\n1 "6" disk" 0.1 0.2\n2 ""Bo" Li" 0.3 0.4\n*Edges\n1 2', '"Bo" Li-6" disk'),
        ('*Vertices 2\n1 "a" 0 0 box k "v w"\n2 "b"\n*Edges\n1 2\n*Cluster c\n1', "a-b"),
        ("*Vertices 3\n*Edges\n1 2 2\n2 3 1.500", "1-2:2 2-3:1.5"),
        (
            '<graphml><graph edgedefault="undirected"><node id="a"><graph edgedefault="directed">'
            '<node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node>'
            '<edge source="a" target="b"/></graph></graphml>',
            "a>b b>a b>c",
        ),
    ],
)
def test_a_dialect(text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("DL N 5\nDATA:\n0 1", "UCINET"),
        ("c a comment\np edge 3 2\ne 1 2\ne 2 3", "DIMACS"),
        ("*Node data\nID\na", "VNA"),
        ('<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
        ("<http://a.example/1> <http://a.example/p> <http://a.example/2> .\n", "RDF"),
        ('# v2.8\n# path flow name node_id\n1:1 0.5 "a" 1', "partition from Infomap"),
        ("*Vertices 3\n1\n1\n2", "Pajek partition"),
        (pickle.dumps(nx.path_graph(2)), "pickle"),
        (saved(np.save, np.eye(2)), "NumPy"),
        (saved(scipy.io.savemat, {"A": np.eye(2)}), "MATLAB"),
        (zipped({"Project_xml": "<a/>"}), "Gephi project"),
    ],
    ids=range(11),
)
def test_a_format_that_is_not_read_is_named_with_a_way_out(content, name):
    with pytest.raises(lpaf.InputError, match=f"{name}.*; "):
        read(content)


@pytest.mark.parametrize("index", ["0", "4", "x"])
def test_a_matrix_market_index_outside_the_matrix_is_named(index):
    with pytest.raises(lpaf.InputError, match=f"Line 4 has the index '{index}', not from 1 to 3"):
        read(f"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n{index} 2 1")


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_an_archive_whose_unpacking_cannot_be_limited_is_refused(method):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("a.csv", "a,b\nb,c")
    with pytest.raises(lpaf.InputError, match="unpack it first"):
        read(file.getvalue())


def test_groups_may_go_by_the_files_ids():
    network = read((FILES / "utf8-labels.gml").read_bytes(), groups="id,side\n2,a\n1,b\n3,a")
    assert network.attributes["truth"][:3] == ("b", "a", "a")


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(bytes(30_000_000)),
        zipped({"a.csv": bytes(30_000_000)}),
        zipped({"xl/workbook.xml": bytes(30_000_000)}),
        gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b"))))),
        b"*Vertices 900000000",
        b"%%MatrixMarket matrix coordinate real general\n900000000 900000000 1\n1 1 1",
        b"graph [" + b"a [" * 5000,
        b"<graphml>" + b"<a>" * 5000,
        b'{"a":' * 50000,
        b'<!DOCTYPE graphml [<!ENTITY a "aaaa">]><graphml>&a;</graphml>',
        zipped({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY a "aaaa">]><a/>'.encode("utf-16")}),
        "\n".join(f"{i} {i + 1}" for i in range(200)).encode(),
    ],
    ids=range(12),
)
def test_past_a_limit_a_file_is_refused_before_it_takes_memory(content):
    import openpyxl  # noqa: F401 (its import would count as the file's memory)

    tracemalloc.start()
    try:
        with pytest.raises(lpaf.InputError, match="limit"):
            Reading(Options(limits=Limits(megabytes=1, nodes=100))).read(content)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


def mutants(data, dice, number):
    pieces = [
        *(bytes([byte]) for byte in b'\n\t ,;|"[]{}<>#%*-.0\xff\0'),
        b"9" * 30,
        b"null",
        b"1e999",
    ]
    for _ in range(number):
        mutant = data
        for _ in range(dice.randint(1, 4)):
            at, other = dice.randint(0, len(mutant)), dice.randint(0, len(data))
            insert = dice.choice(
                [b"", dice.choice(pieces), data[other : other + dice.randint(1, 40)]]
            )
            mutant = mutant[:at] + insert + mutant[at + dice.choice([0, 1, 1, 5, 30, 10**4]) :]
        yield mutant


def originals():
    graph = nx.relabel_nodes(nx.path_graph(3, nx.DiGraph), str)
    nx.set_edge_attributes(graph, 2.5, "weight")
    nx.set_node_attributes(graph, 1.5, "x")
    yield from (written(format, graph) for format in BY_NETWORKX)
    yield b"%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 1\n"
    yield b"% asym posweighted\n% 2 3 3\n1 2 4\n2 3 1\n"
    yield from (file.read_bytes() for file in sorted(FILES.iterdir()))


@pytest.mark.parametrize(
    "options", [{}, {"header": True}, {"format": "matrix"}, {"columns": (2, 1, 3)}]
)
def test_mutated_input_gives_a_network_or_an_input_error(options):
    dice, outcomes = random.Random(1), set()
    for original in originals():
        for mutant in mutants(original, dice, 15 if options else 80):
            try:
                network = Reading(Options(limits=Limits(nodes=1000), **options)).read(mutant)
            except lpaf.InputError as error:
                outcomes.add(str(error)[-1])
            else:
                outcomes.add(len(set(network.nodes)) == network.n_nodes > 0)
    assert outcomes - {"?"} == {True, "."}


@pytest.mark.parametrize("yes", ["1", "true", '"True"'])
def test_a_gml_edge_says_its_direction_as_the_graph_does(yes):
    text = f"graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 directed {yes} ] ]"
    assert edges(read(text)) == "2>1"
