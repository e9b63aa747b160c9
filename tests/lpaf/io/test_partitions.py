import gzip
import hashlib
import io
import json

import infomap
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.core.provenance import provenance_of
from lpaf.io.groups import is_partition_file, with_partition
from lpaf.io.parsing.options import Limits
from tests.lpaf.io.aids import FILES, read

RING = nx.ring_of_cliques(16, 4)
LABELS = [f"é\\n {63 - node}" for node in RING]
LINKS = "".join(f"{u + 1} {v + 1}\n" for u, v in RING.edges)
VERTICES = "".join(f'{i} "{label}"\n' for i, label in enumerate(LABELS, 1))
PAJEK = f"*Vertices 64\n{VERTICES}*Edges\n{LINKS}"


def attach(network, data, title="theirs"):
    return with_partition(
        network, data.encode() if isinstance(data, str) else data, title, Limits()
    )


def written(found, format):
    file = io.BytesIO()
    lpaf.write(found, file, format=format)
    return file.getvalue()


@pytest.fixture(scope="module")
def theirs(tmp_path_factory):
    """Infomap's files for the ring by their endings, and each node's path of modules."""
    folder = tmp_path_factory.mktemp("infomap")
    (folder / "ring.net").write_text(PAJEK, encoding="utf-8")
    search = infomap.Infomap(silent=True, seed=1, num_trials=3)
    search.read_file(str(folder / "ring.net"))
    paths = {node.node_id: tuple(node.path[:-1]) for node in search.run().nodes()}
    search.write_clu(str(folder / "ring.clu"))
    search.write_tree(str(folder / "ring.tree"))
    search.write_flow_tree(str(folder / "ring.ftree"))
    files = {path.suffix: path.read_bytes() for path in folder.iterdir()}
    return files, [paths[id] for id in range(1, 65)]


@pytest.mark.parametrize("ending", [".tree", ".ftree"])
def test_infomaps_trees_give_their_top_modules_and_deeper_levels(theirs, ending):
    files, paths = theirs
    tops = [path[0] - 1 for path in paths]
    assert lpaf.read_partition(io.BytesIO(files[ending])) == dict(zip(LABELS, tops, strict=True))
    network = attach(read(PAJEK), files[ending])
    assert provenance_of(network).partitions == ("theirs", "theirs, level 2")
    assert lpaf.metrics.nmi(network.attributes["theirs, level 2"], list(map(str, paths))) == 1


@pytest.mark.parametrize("ending", [".clu", ".tree"])
@pytest.mark.parametrize(
    "text", [PAJEK, LINKS, PAJEK.replace("é", "e")], ids=["same", "ids", "other"]
)
def test_nodes_are_matched_by_name_or_else_by_number(theirs, ending, text):
    files, paths = theirs
    network = attach(read(text), files[ending])
    assert list(network.attributes["theirs"]) == [path[0] - 1 for path in paths]
    assert "truth" not in network.attributes


def test_pajeks_partition_goes_by_position():
    clu = "*Vertices 4\n1\n1\n2\n3\n"
    for text in ("0 1\n1 2\n2 3", '*Vertices 4\n1 "d"\n2 "c"\n3 "b"\n4 "a"\n*Edges\n1 2'):
        assert attach(read(text), clu).attributes["theirs"] == (1, 1, 2, 3)
    # These nodes were sorted, and the second network has one more.
    for text in ("d c\nc b\nb a", '*Vertices 5\n1 "d"\n2 "c"\n3 "b"\n4 "a"\n5 "e"\n*Edges\n1 2'):
        with pytest.raises(lpaf.InputError, match=r"partition 'theirs': No node.*Infomap's \.tree"):
            attach(read(text), clu)


def test_another_networks_tree_is_refused():
    tree = written(lpaf.detect(lpaf.load("dolphins"), seed=1), "tree")
    with pytest.raises(lpaf.InputError, match="No node"):
        attach(lpaf.load("karate"), tree)


def test_our_tree_has_the_levels_of_the_hierarchy():
    network = read(PAJEK)
    tree = lpaf.analysis.hierarchy(network, seed=1)
    columns = attach(network, written(tree, "tree")).attributes
    assert columns == {
        "theirs": tuple(tree.level(1).values()),
        "theirs, level 2": tuple(tree.level(2).values()),
    }


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.text(st.characters(codec="utf-8")), min_size=4, max_size=6, unique=True))
def test_any_names_come_back_from_our_tree(names):
    result = lpaf.detect(nx.path_graph(names), seed=1)
    found = lpaf.read_partition(io.BytesIO(written(result, "tree")))
    assert found == dict(zip(names, result.labels.tolist(), strict=True))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_study_gives_its_network_and_its_partition(pack):
    result = lpaf.detect(nx.disjoint_union(RING, nx.path_graph(2)), seed=1)
    data = pack(written(result, "lpaf"))
    assert read(data).nodes == result.network.nodes
    found = lpaf.read_partition(io.BytesIO(data))
    assert found == dict(enumerate(result.labels.tolist()))
    assert not is_partition_file(data)
    network = read(data, groups="id,team\n0,a\n1,a\n65,b", largest_component=True)
    assert network.attributes["team"] == ("a", "a", *[None] * 62)
    with pytest.raises(lpaf.InputError, match=r"This is a study.*'directed'"):
        read(data, directed=False)


def test_a_partition_leaves_the_rest_alone_and_tells_what_does_not_fit():
    karate = lpaf.load("karate")
    network = attach(karate, "node,community\n1,0\n2,0\n3,1\n99,1", "truth")
    assert network.attributes["truth"] == karate.attributes["truth"]
    assert network.attributes["truth (2)"][:4] == (0, 0, 1, None)
    assert all(words in " ".join(network.notes) for words in ("31 nodes", "'99'", "2 communities"))
    again = attach(attach(network, "node,community\n1,0\n2,0\n3,1", "truth"), "1,5\n2,6", "truth")
    assert provenance_of(again).partitions == ("truth (2)", "truth (3)")


@pytest.mark.parametrize(
    "text",
    [
        "node,community,community_name\na,0,Staff\nb,0,Staff\nc,1,",
        '{"format": "lpaf-partition", "version": 1, "names": {"0": "Staff"},'
        ' "partition": {"a": 0, "b": 0, "c": 1}}',
        '# module 1 "Staff"\n' * 300
        + '# node_id module flow\n1 1 .3\n2 1 .3\n3 2 .4\n# name 1 "a"\n# name 2 "b"\n# name 3 "c"',
        '1:1 0.3 "a"\r\n1:2 0.3 "b"\r\n2:1 0.4 "c"\r\n',
    ],
    ids=["csv", "json", "clu", "bare tree"],
)
def test_a_partition_is_known_as_one_and_gives_numbers(text):
    assert lpaf.read_partition(io.StringIO(text)) == {"a": 0, "b": 0, "c": 1}
    assert is_partition_file(text.encode())
    assert is_partition_file(gzip.compress(text.encode("utf-16")))


def test_networks_and_tables_are_not_taken_for_partitions(theirs):
    assert [end for end, data in theirs[0].items() if not is_partition_file(data)] == [".net"]
    assert is_partition_file(b"% from Pajek\r\n*Vertices 3\r\n 1\r\n 1\r\n 2\r\n")
    others = [b"", b"PK\3\4", b"node,community,age\na,1,2", b"*Vertices 2\n1\n2\n*Edges\n1 2"]
    others += [
        path.read_bytes() for path in FILES.iterdir() if path.suffix not in (".clu", ".tree")
    ]
    assert not any(map(is_partition_file, others))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ('1:1 0.5 "a" 1\n1:2 0.', "Line 3 does not give"),
        ('1:1 0.5 "a" 1\n2:1 0.5 "a" 1', "Line 3 lists the node 'a' again"),
        ("1:" * 200 + '1 0.5 "a" 1', "more levels than the limit"),
        ("", "no nodes"),
    ],
    ids=["cut", "overlap", "deep", "empty"],
)
def test_a_faulty_tree_is_refused(rows, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.read_partition(io.StringIO(f"# path flow name node_id\n{rows}"))


def names_by_members(result):
    return {frozenset(result.communities[k]): name for k, name in result.names.items()}


@pytest.mark.parametrize("format", ["csv", "json", "clu", "tree", "lpaf"])
def test_our_files_give_their_names_back_and_json_records_their_checksum(format):
    karate = lpaf.load("karate")
    ours = lpaf.detect(karate, seed=1).rename({0: '="Staff", é', 2: "Five"})
    found = lpaf.detect(attach(karate, data := written(ours, format)), method="attribute:theirs")
    assert (found.communities, found.names) == (ours.communities, ours.names)
    saved = lpaf.read_result(io.BytesIO(written(found.rename({0: None}), "lpaf")))
    assert saved.names == {2: "Five"}
    record = json.loads(written(saved, "json"))["input"]
    assert record["partition_files"] == {"theirs": hashlib.sha256(data).hexdigest()}
    assert read(written(found, "graphml")).n_nodes == 34


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("community\na,A\nb,A\nc,B", {frozenset("ab"): "A", frozenset("c"): "B"}),
        ("community\na,7\nb,7\nc,007", {}),
        ("community,community_name\na,0,1\nb,0,1\nc,1,", {}),
        (f"community\na,{'x' * 200}\nb,{'x' * 200}\nc,{'x' * 201}", None),
    ],
    ids=["text", "numbers", "a name like another's number", "too long"],
)
def test_text_labels_become_names_and_never_join_communities(rows, names):
    found = lpaf.detect(attach(read("a b\nb c\nc d"), "node," + rows), method="attribute:theirs")
    assert sorted(map(sorted, found.communities)) == [["a", "b"], ["c"], ["d"]]
    if names is None:
        assert list(map(len, found.names.values())) == [100]
    else:
        assert names_by_members(found) == names
