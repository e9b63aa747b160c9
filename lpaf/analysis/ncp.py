"""The network community profile over many runs."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lpaf import metrics
from lpaf.runs.result import Result, checked_result
from lpaf.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Profile:
    """The sizes and conductances of the communities of many runs, as `pooled_ncp` returns them.

    Attributes
    ----------
    sizes : numpy.ndarray of int
        The number of nodes in each community of each run, run after run.
    conductances : numpy.ndarray of float
        The conductance of each of those communities, from 0 to 1.
    minimum : dict of int to float
        The lowest conductance at each size, smallest size first.

    Examples
    --------
    >>> import lpaf
    >>> profile = lpaf.analysis.pooled_ncp([lpaf.detect(lpaf.load("karate"), seed=1)])
    >>> profile.sizes.tolist(), profile.conductances.round(2).tolist()
    ([17, 12, 5], [0.13, 0.23, 0.25])
    """

    sizes: Ints
    conductances: Floats
    minimum: dict[int, float]


def pooled_ncp(results: Iterable[Result]) -> Profile:
    """Return the network community profile of many runs together, as in the LPAf paper.

    Parameters
    ----------
    results : iterable of Result
        The runs whose communities are pooled, such as those from `runs`.

    Returns
    -------
    Profile
        A record of the `sizes` and `conductances` of all their communities, and of the `minimum`
        conductance at each size.

    See Also
    --------
    lpaf.metrics.ncp : The profile of one partition.

    Examples
    --------
    >>> import lpaf
    >>> profile = lpaf.analysis.pooled_ncp(lpaf.analysis.runs(lpaf.load("karate"), range(20)))
    >>> min(profile.minimum, key=profile.minimum.get)  # the size with the lowest conductance
    17

    References
    ----------
    .. [1] J. Leskovec, K. J. Lang, A. Dasgupta and M. W. Mahoney, Internet Math. 6, 29 (2009).
    .. [2] J. Han, W. Li, Z. Su, L. Zhao and W. Deng, "Community detection by label propagation with
       compression of flow", Eur. Phys. J. B (2016), doi:10.1140/epjb/e2016-70264-6.
    """
    sizes, conductances = [np.empty(0, np.int64)], [np.empty(0)]
    for result in map(checked_result, results):
        sizes.append(np.bincount(result.labels))
        conductances.append(metrics.conductance(result.network, result))
    pooled = np.concatenate(sizes), np.concatenate(conductances)
    return Profile(*pooled, metrics.lowest_by_size(*pooled))
