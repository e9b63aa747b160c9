import gzip
from pathlib import Path

import networkx as nx
import pytest

import lpaf
from lpaf.io.datasets import DATASETS

FOLDER = Path(__file__).parents[3] / "assets" / "networks"


@pytest.mark.parametrize("name", DATASETS)
def test_a_bundled_network_is_what_networkx_reads(name):
    expected = nx.parse_gml(gzip.decompress((FOLDER / f"{name}.gml.gz").read_bytes()).decode())
    network = lpaf.load(name)
    assert network.nodes == tuple(expected)
    assert (network.n_nodes, network.directed) == (DATASETS[name].n_nodes, expected.is_directed())
    difference = nx.adjacency_matrix(network.to_networkx()) - nx.adjacency_matrix(expected)
    assert difference.nnz == 0


def test_an_unknown_name_lists_the_choices():
    with pytest.raises(lpaf.InputError, match="'karat'; choose karate, dolphins"):
        lpaf.load("karat")
