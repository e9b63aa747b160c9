"""How the communities change with the Markov time."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from lpaf.analysis.stability import runs, stability
from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.flow import checked_markov_time
from lpaf.core.network import Network
from lpaf.engine.rng import checked_seeds
from lpaf.runs.run import MARKOV_TIMES
from lpaf.support.errors import InputError

if TYPE_CHECKING:
    import pandas as pd


class Scale(NamedTuple):
    """A row of the scan."""

    markov_time: float
    n_communities: int
    codelength: float
    mean_voi: float
    seed: int


def scales(
    network: NetworkLike,
    markov_times: Iterable[float] | None = None,
    *,
    seeds: Iterable[int] | None = None,
    method: str = "lpaf",
    weight: Hashable | None = "weight",
) -> pd.DataFrame:
    """Scan the Markov time for the scales at which a network has clear communities.

    A clear scale is a plateau: a range of times with the same number of communities, in which the
    seeds agree. L cannot choose between scales, since lengths at different times are not
    comparable. This extension is not in the LPAf paper.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to divide.
    markov_times : iterable of float, optional
        The times to try. By default 21 times from 0.25 to 32.
    seeds : iterable of int, optional
        The seeds to run at each time. By default 0 to 9.
    method : {"lpaf", "lpaf-refined", "infomap"}, default "lpaf"
        The method of `lpaf.detect` to run.
    weight : str or None, default "weight"
        The attribute or column with the weights, or None to ignore them, as in `lpaf.detect`.

    Returns
    -------
    pandas.DataFrame
        A row for each `markov_time`, rising. `n_communities`, `codelength` and `seed` are those of
        the run with the lowest L, which `lpaf.detect` repeats with that time and seed. `mean_voi`
        is the mean of `lpaf.metrics.voi` over all pairs of runs: 0 if they all agree.

    Raises
    ------
    InputError
        If a time is not above 0 and at most 1,000, if there is no time or no seed, or if the method
        cannot take a Markov time.
    TypeError
        If `markov_times` or `seeds` is a single number.

    See Also
    --------
    lpaf.plot.scales : The scan as a figure.

    Examples
    --------
    >>> import lpaf
    >>> scan = lpaf.analysis.scales(lpaf.load("dolphins"), [1, 2, 3])
    >>> scan[["markov_time", "n_communities", "mean_voi"]].round(2)
       markov_time  n_communities  mean_voi
    0          1.0              5      0.05
    1          2.0              2      0.00
    2          3.0              2      0.03

    References
    ----------
    .. [1] M. Kheirkhahzadeh, A. Lancichinetti and M. Rosvall, Phys. Rev. E 93, 032309 (2016).
    """
    import pandas as pd

    markov_times = MARKOV_TIMES if markov_times is None else markov_times
    seeds = range(10) if seeds is None else checked_seeds(seeds)
    if not isinstance(markov_times, Iterable):
        raise TypeError(f"Expected several Markov times, such as [1, {markov_times!r}].")
    times, seeds = sorted(set(map(checked_markov_time, markov_times))), list(seeds)
    if not (times and seeds):
        raise InputError("A scan needs at least one Markov time and one seed.")
    network = as_network(network, weight)
    return pd.DataFrame([scale_at(network, time, seeds, method) for time in times])


def scale_at(network: Network, markov_time: float, seeds: Iterable[int], method: str) -> Scale:
    spread = stability(runs(network, seeds, method=method, markov_time=markov_time))
    best = spread.best
    n_communities = int(best.labels.max(initial=-1)) + 1
    return Scale(markov_time, n_communities, best.codelength, spread.mean_voi, best.seed)
