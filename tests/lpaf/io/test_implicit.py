"""A path, a frame or an array, passed where a network is taken."""

import inspect
from collections.abc import Iterator

import networkx as nx
import pytest

import lpaf
from explorer import Explorer
from explorer.session.address import parse_address
from explorer.session.state import State
from explorer.session.uploads import Upload
from lpaf import analysis, metrics
from lpaf.core.convert import as_network
from lpaf.io.datasets import DATASETS, file_of

pytestmark = pytest.mark.filterwarnings("error::lpaf.InputWarning")

GRAPH = nx.karate_club_graph()
LABELS = [node % 3 for node in GRAPH]
TAKERS = {
    name: function
    for module in (lpaf, metrics, analysis)
    for name in module.__all__
    if inspect.isfunction(function := getattr(module, name))
    and "network" in inspect.signature(function).parameters
    and "attribute" not in inspect.signature(function).parameters  # these forms have none
}


@pytest.fixture
def path(tmp_path):
    nx.to_pandas_edgelist(GRAPH).to_csv(path := tmp_path / "karate.csv", index=False)
    return path


@pytest.fixture(params=["edges", "adjacency", "array", "path", "text"])
def source(request, path):
    return {
        "edges": nx.to_pandas_edgelist(GRAPH),
        "adjacency": nx.to_pandas_adjacency(GRAPH),
        "array": nx.to_numpy_array(GRAPH),
        "path": path,
        "text": str(path),
    }[request.param]


def test_every_form_has_networkxs_modularity(source):
    expected = nx.community.modularity(GRAPH, [set(range(k, 34, 3)) for k in range(3)])
    assert metrics.modularity(source, LABELS) == pytest.approx(expected)


@pytest.mark.parametrize("name", TAKERS)
def test_every_function_answers_as_for_the_network(name, source):
    function, network = TAKERS[name], as_network(source)
    arguments = dict.fromkeys(("partition", "first", "second", "groups"), LABELS)
    arguments |= {"seed": 1, "seeds": [1, 2], "name": network.nodes[0]}
    wanted = {k: v for k, v in arguments.items() if k in inspect.signature(function).parameters}

    def answer(given):
        found = function(given, **wanted)
        return str(list(found) if isinstance(found, Iterator) else found)

    assert answer(source) == answer(network)


def test_the_app_takes_every_form(source):
    assert Explorer(source)._source.load().n_edges == GRAPH.number_of_edges()


@pytest.mark.parametrize("name", ["karate", "lesmis", "football", "celegans", "netsci"])
def test_a_bundled_file_is_read_without_a_warning(name):
    assert as_network(file_of(name)).n_nodes == DATASETS[name][1]


def test_only_a_bundled_name_gets_the_advice_to_load_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(lpaf.InputError, match=r"^Cannot read 'x.csv'") as missing:
        lpaf.detect("x.csv")
    assert "load" not in str(missing.value)
    with pytest.raises(lpaf.InputError, match=r"lpaf.load\('karate'\)"):
        lpaf.detect("karate")


def test_a_path_from_a_browser_is_never_opened(path):
    with pytest.raises(ValueError, match="network"):
        parse_address({"network": bytes(path)}, State().sources, 6)
    assert Upload(str(path), b"a b").read().nodes == ("a", "b")
    with pytest.raises(lpaf.InputError, match="only one value"):
        Upload("karate.csv", bytes(path)).read()
