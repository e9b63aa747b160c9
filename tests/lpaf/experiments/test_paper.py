"""Figures and tables of Han, Li, Su, Zhao and Deng (2016)."""

import numpy as np
import pytest

import lpaf
from lpaf import metrics
from lpaf.experiments.paper import codelength_as_tabulated, printed

TOLERANCES = {
    "nmi": 0.02,
    "modularity": 0.004,
    "modularity_density": 0.008,
    "codelength_as_tabulated": 0.03,
}
SMALL = ["karate", "dolphins", "books", "football"]
FIG_2 = {
    5: [5, 11],
    17: [6, 7, 17],
    24: [24, 28],
    26: [25, 26, 29, 32],
    30: [27, 30],
    33: [9, 10, 15, 16, 19, 21, 23, 31, 33, 34],
    18: [1, 2, 3, 4, 8, 12, 13, 14, 18, 20, 22],
}


def measures(network, labels):
    found = {
        "modularity": metrics.modularity(network, labels),
        "modularity_density": metrics.modularity_density(network, labels),
        "codelength_as_tabulated": codelength_as_tabulated(network, labels),
    }
    if "truth" in network.attributes:
        found["nmi"] = metrics.nmi(labels, network.attributes["truth"])
    return found


@pytest.mark.parametrize(
    ("name", "runs"),
    [*((name, 300) for name in SMALL), ("netsci", 30), ("power", 20), ("condmat", 8)],
)
def test_means_over_seeds_match_the_tables(name, runs):
    network = lpaf.load(name)
    rows = [measures(network, lpaf.detect(network, seed=s).labels) for s in range(runs)]
    for measure in rows[0]:
        expected = pytest.approx(printed(measure, name, "lpaf"), abs=TOLERANCES[measure])
        assert np.mean([row[measure] for row in rows]) == expected, measure


@pytest.mark.parametrize("name", SMALL)
def test_known_groups_match_the_tables(name):
    network = lpaf.load(name)
    labels = np.unique(network.attributes["truth"], return_inverse=True)[1]
    found = measures(network, labels)
    for measure in TOLERANCES.keys() - {"nmi"}:
        assert found[measure] == pytest.approx(printed(measure, name, "true"), abs=6e-5)


def test_first_visit_to_node_1():
    karate = lpaf.load("karate")
    firsts = (next(e for e in lpaf.steps(karate, seed=s) if e.kind == "move") for s in range(500))
    visit = next(event for event in firsts if event.node == "1")
    assert [(label, round(delta, 5)) for label, delta in visit.candidates.items()][:5] == [
        ("12", -0.05541),
        ("13", -0.05426),
        ("18", -0.05426),
        ("22", -0.05426),
        ("5", -0.05317),
    ]


def test_fig_2_has_five_pairs_of_which_three_merge():
    initial = {str(node): label for label, nodes in FIG_2.items() for node in nodes}
    events = list(lpaf.steps(lpaf.load("karate"), seed=0, initial=initial))
    assert [event.kind for event in events[:37]] == ["start", "sweep", *["stay"] * 34, "merge"]
    gains = [({a, b}, round(delta, 4)) for a, b, delta in events[36].candidates if delta < 0]
    assert gains == [
        ({5, 17}, -0.0825),
        ({30, 33}, -0.0559),
        ({24, 26}, -0.0369),
        ({24, 30}, -0.0217),
        ({24, 33}, -0.0178),
    ]
    assert [pair[:2] for pair in events[36].merged] == [(17, 5), (33, 30), (26, 24)]


@pytest.mark.parametrize("name", SMALL)
@pytest.mark.parametrize("method", ["lpa", "nsdlpa", "louvain"])
def test_the_other_methods_have_the_papers_modularity(name, method):
    network = lpaf.load(name)
    runs = (lpaf.detect(network, seed=seed, method=method) for seed in range(400))
    mean = np.mean([metrics.modularity(network, run) for run in runs])
    assert mean == pytest.approx(printed("modularity", name, method), abs=0.01)


@pytest.mark.parametrize("name", SMALL)
def test_finetune_reaches_the_papers_modularity_density(name):
    found = metrics.modularity_density(
        network := lpaf.load(name), lpaf.detect(network, method="finetune")
    )
    assert found >= printed("modularity_density", name, "finetune") - 0.015


@pytest.mark.parametrize("mu", [0.1, 0.3, 0.5, 0.6])
def test_lpaf_finds_the_planted_groups_of_lfr(mu):
    network = lpaf.generators.lfr(5000, mu, seed=1)
    assert metrics.nmi(lpaf.detect(network, seed=1), network.attributes["truth"]) >= 0.98
