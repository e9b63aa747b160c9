"""A continuous attribute of the nodes, such as age, in each community."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from lpaf.analysis.attribute_kinds import as_numbers, is_number
from lpaf.analysis.groups import attribute_named
from lpaf.analysis.tables import with_names
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.network import Network
from lpaf.core.partition import Partition, labelling
from lpaf.core.series import is_missing
from lpaf.support.arrays import Floats
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

if TYPE_CHECKING:
    import pandas as pd

_QUANTILES = {"min": 0, "q1": 0.25, "median": 0.5, "q3": 0.75, "max": 1}


def distribution(network: NetworkLike, partition: Partition, attribute: str) -> pd.DataFrame:
    """Return how a continuous attribute of the nodes is distributed in each community.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.
    attribute : str
        The name of a node attribute that holds numbers. Nodes without a finite one are left out.

    Returns
    -------
    pandas.DataFrame
        Indexed like `community_table`, with `name` if any community has one. `nodes` counts those
        with a value. Their `mean`, sample standard deviation `std`, `min`, quartiles `q1`, `median`
        and `q3`, and `max` follow, which are NaN where there are too few values.

    Raises
    ------
    InputError
        If there is no such attribute, a value is no number, or no node has one.

    See Also
    --------
    variance_explained : How much the communities differ, as one number.

    Examples
    --------
    >>> import lpaf, networkx as nx
    >>> graph = nx.path_graph(6)
    >>> nx.set_node_attributes(graph, dict(enumerate([20, 22, 27, 50, 61, 63])), "age")
    >>> lpaf.analysis.distribution(graph, [0, 0, 0, 1, 1, 1], "age")["median"].to_dict()
    {0: 22.0, 1: 61.0}
    """
    import pandas as pd

    network = as_network(network)
    labels, names = labelling(network.nodes, partition)
    values = pd.Series(numbers_of(network, attribute)).groupby(labels)
    columns = {"nodes": values.count(), "mean": values.mean(), "std": values.std()}
    columns |= {name: values.quantile(share) for name, share in _QUANTILES.items()}
    frame = pd.DataFrame(columns).set_axis(pd.RangeIndex(len(names), name="community"))
    return with_names(frame, partition)


def variance_explained(network: NetworkLike, partition: Partition, attribute: str) -> float:
    """Return the share of a continuous attribute's variance that the communities explain.

    This is Kelley's ε² [1]_: 1 − (variance within communities) / (variance of all nodes), each by
    its degrees of freedom. Unlike the plain share η², it does not grow with the number of
    communities: its mean over all ways to deal the values to the nodes is 0.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network that the partition divides.
    partition : Result, mapping, list of sets or sequence of labels
        The community of each node.
    attribute : str
        The name of a node attribute that holds numbers. Nodes without a finite one are left out.

    Returns
    -------
    float
        1 if the community fixes the value, near 0 if it says nothing of it, and negative for less
        than chance gives. It is NaN if all values are equal, or no community has two.

    Raises
    ------
    InputError
        If there is no such attribute, a value is no number, or no node has one.

    Examples
    --------
    >>> import lpaf, networkx as nx
    >>> graph = nx.path_graph(6)
    >>> nx.set_node_attributes(graph, dict(enumerate([20, 22, 27, 50, 61, 63])), "age")
    >>> round(lpaf.analysis.variance_explained(graph, [0, 0, 0, 1, 1, 1], "age"), 2)
    0.92

    References
    ----------
    .. [1] T. L. Kelley, "An unbiased correlation ratio measure", PNAS 21, 554 (1935).
    """
    network = as_network(network)
    values = numbers_of(network, attribute)
    is_known = ~np.isnan(values)
    labels = labelling(network.nodes, partition).labels[is_known]
    _, labels, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    values = values[is_known]
    if len(sizes) == len(values) or values.min() == values.max():
        return math.nan
    values = values / np.abs(values).max()  # so that the squares cannot overflow
    residuals = values - (np.bincount(labels, values) / sizes)[labels]
    within = (residuals**2).sum() / (len(values) - len(sizes))
    return float(1 - within / values.var(ddof=1))


def numbers_of(network: Network, attribute: str) -> Floats:
    """Return each node's number, or NaN. Refuse an attribute that holds anything else."""
    values = attribute_named(network, attribute)
    if (numbers := as_numbers(values)) is None:
        i = next(i for i, x in enumerate(values) if not (is_missing(x) or is_number(x)))
        raise InputError(
            f"The attribute {quoted(attribute)} is not continuous: node {quoted(network.nodes[i])} "
            f"has {quoted(values[i])}, which is no number."
        )
    if np.isnan(numbers).all():
        raise InputError(f"No node has a number for {quoted(attribute)}.")
    return numbers
