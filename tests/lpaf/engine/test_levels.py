from functools import partial

import networkx as nx
import numpy as np
import pytest

from lpaf.core.convert import as_network
from lpaf.core.flow import flow_of
from lpaf.core.tree import Tree, tree_codelength
from lpaf.engine.levels import with_level_added, with_modules_regrouped, with_nodes_regrouped
from lpaf.engine.rng import seeded

STEPS = {
    "nodes": with_nodes_regrouped,
    "new level": with_level_added,
    "even": partial(with_modules_regrouped, parity=0),
    "odd": partial(with_modules_regrouped, parity=1),
}


@pytest.mark.parametrize("name", STEPS)
@pytest.mark.parametrize(
    "graph",
    [nx.watts_strogatz_graph(400, 4, 0.02, seed=1), nx.gnr_graph(400, 0.2, seed=1)],
    ids=["undirected", "directed"],
)
def test_a_step_shortens_a_poor_tree_and_never_lengthens_a_better_one(graph, name):
    flow, rng = flow_of(as_network(graph)), seeded(1)
    # Runs of 4 nodes, within 4 modules, within 2, within the root.
    parents = np.array([-1, 0, 0, 1, 1, 2, 2, *(3 + np.arange(100) // 25)], np.int32)
    tree = Tree(7 + np.arange(400, dtype=np.int32) // 4, parents)
    lengths = [tree_codelength(flow, tree)]
    for step in [STEPS[name], *STEPS.values(), *STEPS.values(), STEPS[name]]:
        tree = step(flow, tree, rng=rng)
        lengths.append(tree_codelength(flow, tree))
    assert lengths[1] < lengths[0] - 1e-3
    assert np.diff(lengths).max() < 1e-10
