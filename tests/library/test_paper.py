"""Figures and tables of Han, Li, Su, Zhao and Deng (2016), the source of paper_tables.csv."""

import csv
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import lpaf
from lpaf import metrics

with Path(__file__).with_name("paper_tables.csv").open() as file:
    PAPER = {tuple(row[:3]): row[3] for row in csv.reader(file)}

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


def measures(network, labels, degrees):
    def plogp(x):
        return (x[x > 0] * np.log2(x[x > 0])).sum()

    flow = np.bincount(labels, degrees / degrees.sum())
    exits = metrics.conductance(network, labels) * flow
    found = {
        "modularity": metrics.modularity(network, labels),
        "modularity_density": metrics.modularity_density(network, labels),
        # The paper's table leaves the exit flow out of the last term of its Eq. 4.
        "codelength_as_tabulated": (
            metrics.codelength(network, labels) - plogp(exits + flow) + plogp(flow)
        ),
    }
    if "truth" in network.attributes:
        found["nmi"] = metrics.nmi(labels, network.attributes["truth"])
    return found


def degrees_of(network):
    return np.array([degree for _, degree in nx.degree(network.to_networkx())])


@pytest.mark.parametrize(
    ("name", "runs"),
    [*((name, 300) for name in SMALL), ("netsci", 30), ("power", 20), ("condmat", 8)],
)
def test_means_over_seeds_match_the_tables(name, runs):
    network = lpaf.load(name)
    degrees = degrees_of(network)
    rows = [measures(network, lpaf.detect(network, seed=s).labels, degrees) for s in range(runs)]
    for measure in rows[0]:
        expected = pytest.approx(float(PAPER[measure, name, "lpaf"]), abs=TOLERANCES[measure])
        assert np.mean([row[measure] for row in rows]) == expected, measure


@pytest.mark.parametrize("name", SMALL)
def test_known_groups_match_the_tables(name):
    network = lpaf.load(name)
    labels = np.unique(network.attributes["truth"], return_inverse=True)[1]
    found = measures(network, labels, degrees_of(network))
    for measure in TOLERANCES.keys() - {"nmi"}:
        assert found[measure] == pytest.approx(float(PAPER[measure, name, "true"]), abs=6e-5)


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
