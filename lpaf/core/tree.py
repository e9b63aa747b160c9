"""The hierarchical map equation of Rosvall and Bergstrom (2011), on a tree held in two arrays.

Each module has one codebook. Its words are the module's exit rate and, for each child, the child's
enter rate, or its flow if the child is a node. A codebook costs f(Σ words) − Σ f(word). Sorted by
module, the terms are those of `mapequation.community`, with the children's words as the flow:

    L = Σ [f(exit + Σ children's words) − f(exit) − f(enter)] − Σ f(p)

The root is never entered or left, so its term is that of the index codebook.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpaf.core.flow import Flow
from lpaf.core.mapequation import COMMUNITY, community, plogp, store, sum_plogp
from lpaf.support.arrays import Ints
from lpaf.support.jit import hot_kernel


class Tree(NamedTuple):
    """Nested modules, numbered so that roots come first and a parent comes before its children.

    With several roots, the branches are parts of a larger tree, and each can be searched alone.
    """

    labels: Ints
    """The deepest module of each node."""
    parents: Ints
    """The parent of each module, or −1 for a root."""


def codebooks(flow: Flow, tree: Tree) -> NDArray[Any]:
    """Return each module's `COMMUNITY` record, whose `flow` is the sum of its children's words."""
    modules = np.zeros(len(tree.parents), COMMUNITY)
    _tally_modules(flow, tree.labels, tree.parents, modules)
    return modules


def tree_codelength(flow: Flow, tree: Tree) -> float:
    """Return L in bits per step."""
    return max(0.0, float(codebooks(flow, tree)["term"].sum()) - sum_plogp(flow.nodes["flow"]))


@hot_kernel
def dissolve_delta(parent_rate: float, module: Any) -> float:
    """Return ΔL of handing a module's children to its parent, whose words sum to `parent_rate`."""
    return float(plogp(parent_rate + module.flow - module.enter) - plogp(parent_rate) - module.term)


@hot_kernel
def _tally_modules(flow: Flow, labels: Ints, parents: Ints, modules: NDArray[Any]) -> None:
    # As in `tally`, links give enter + exit, and nodes give enter − exit. Until a module is
    # complete, its `exit` holds that sum and its `enter` that difference.
    for u, node in enumerate(flow.nodes):
        modules[labels[u]].flow += node.flow
        modules[labels[u]].enter += node.enter - node.exit
        for k in range(flow.indptr[u], flow.indptr[u + 1]):
            own, other = labels[u], labels[flow.neighbours[k]]
            while own != other:  # climb to the smallest module that holds both ends
                if own > other:
                    modules[own].exit += flow.links[k]
                    own = parents[own]
                else:
                    other = parents[other]
    for m in range(len(parents) - 1, -1, -1):
        module = modules[m]
        crossing, surplus = module.exit, module.enter if module.exit > 0 else 0.0
        store(module, community((crossing + surplus) / 2, (crossing - surplus) / 2, module.flow))
        if parents[m] >= 0:
            modules[parents[m]].flow += module.enter
            modules[parents[m]].enter += surplus
