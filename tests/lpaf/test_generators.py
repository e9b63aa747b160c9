import networkx as nx
import numpy as np
import pytest

import lpaf
from lpaf.generators import gn, lfr


def real_mu(network):
    graph = network.to_networkx()
    return np.mean([graph.nodes[u]["truth"] != graph.nodes[v]["truth"] for u, v in graph.edges])


@pytest.mark.parametrize("mu", [0, 0.3, 1])
def test_gn_has_the_papers_parameters(mu):
    networks = [gn(mu, seed=seed) for seed in range(20)]
    assert np.bincount(networks[0].attributes["truth"]).tolist() == [32] * 4
    assert np.mean([2 * each.n_edges / 128 for each in networks]) == pytest.approx(16, abs=0.3)
    assert np.mean([real_mu(each) for each in networks]) == pytest.approx(mu, abs=0.01)


@pytest.mark.parametrize("sizes", [(10, 50), (20, 100)])
def test_lfr_has_the_papers_parameters_and_tells_its_real_mu(sizes):
    network = lfr(5000, 0.4, community_sizes=sizes, seed=3)
    degrees = [degree for _, degree in nx.degree(network.to_networkx())]
    found = np.bincount(network.attributes["truth"])
    assert (np.mean(degrees), network.weighted) == (pytest.approx(20, abs=1), False)
    assert max(degrees) <= 50
    assert sizes[0] <= found.min() < found.max() <= 1.3 * sizes[1]
    assert real_mu(network) == pytest.approx(0.4, abs=0.03)
    assert f"real μ of {real_mu(network):.3f}" in network.notes[0]


@pytest.mark.parametrize("make", [gn, lambda mu, seed: lfr(300, mu, seed=seed)])
def test_a_seed_fixes_the_network(make):
    first, again, other = (list(make(0.3, seed=s).to_networkx().edges) for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"mu": 1.5}, "from 0 to 1, not 1.5"),
        ({"mu": float("nan")}, "from 0 to 1"),
        ({"n_nodes": 30}, "less than the 30 nodes"),
        ({"n_nodes": 100.5}, "whole numbers"),
        ({"community_sizes": (50, 10)}, "sizes must rise"),
        ({"community_sizes": (5, 10)}, "do not fit into 10 nodes"),
        ({"community_sizes": (10, 25)}, "No LFR network has these parameters"),
        ({"community_sizes": 20}, "must be a pair"),
        ({"mean_degree": 60}, "at least the mean degree"),
        ({"n_nodes": 10**9}, "limit"),
    ],
)
def test_impossible_parameters_are_named(arguments, cause):
    with pytest.raises(lpaf.InputError, match=cause):
        lfr(**{"n_nodes": 1000, "mu": 0.1, "seed": 1, **arguments})


def test_a_seed_on_which_networkit_is_stuck_is_refused():
    tiny = {"community_sizes": (5, 6), "mean_degree": 2, "max_degree": 4}
    with pytest.raises(lpaf.InputError, match=r"With seed 9, .* edges between the groups"):
        lfr(12, 0.3, seed=9, **tiny)
    assert lfr(12, 0.3, seed=1, **tiny).n_edges == 10


def test_a_nearly_complete_network_is_not_taken_to_be_stuck():
    assert lfr(300, 1, mean_degree=299, max_degree=299, seed=1).n_edges > 0.8 * 300 * 299 / 2
