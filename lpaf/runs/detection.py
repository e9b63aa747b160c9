"""Running a method on a network: all at once, with a hook, or event by event."""

from collections import deque
from collections.abc import Hashable, Iterator

from lpaf.core.convert import NetworkLike, as_network
from lpaf.core.partition import Partition
from lpaf.events import Event, Hook
from lpaf.runs.phases import events_of, phases
from lpaf.runs.result import Result, build_result
from lpaf.runs.run import Run
from lpaf.support.errors import Stop


def detect(
    network: NetworkLike,
    *,
    seed: int | None = None,
    method: str = "lpaf",
    hook: Hook | None = None,
    initial: Partition | None = None,
    effort: int | None = None,
    weight: Hashable | None = "weight",
    markov_time: float = 1,
) -> Result:
    """Find the communities of a network.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to divide. `Network` says how each form is converted.
    seed : int, optional
        A whole number, 0 or more. A seed gives the same run in any process, with or without a hook.
        The run also depends on the order of the nodes, which in a networkx graph is the order in
        which they were added. By default a random seed is drawn, and kept in `Result.seed`.
    method : str, default "lpaf"
        - "lpaf": label propagation that shortens the map equation L, with merge rounds [1]_.
        - "lpaf-refined": LPAf, and then rounds that rebuild the communities from small pieces. Its
          L is never above LPAf's with the same seed. This extension is not in the paper.
        - "lpa": label propagation by majority vote [2]_.
        - "nsdlpa": the same, with more votes for neighbours that share neighbours [3]_.
        - "louvain": NetworKit's Louvain method, which raises the modularity [4]_.
        - "infomap": one two-level trial of Infomap [5]_. It needs the package `infomap`.
        - "finetune": splits and merges that raise the modularity density [6]_. It is deterministic,
          and takes up to 5,000 nodes and 60,000 edges.
        - "attribute:NAME": no search, but the partition that the nodes' attribute NAME holds.
          A node without a value stays alone.

        All use weights. Only "lpaf", "lpaf-refined" and "infomap" follow the edges' directions.
    hook : callable, optional
        A function to call with each event (see `lpaf.events`). If it raises `Stop`, the run ends
        with the partition as of that event. Any other exception reaches the caller.
    initial : Result, mapping, list of sets or sequence of labels, optional
        The partition to start from. By default every node starts alone. Only "lpaf",
        "lpaf-refined", "lpa" and "nsdlpa" take one.
    effort : int, optional
        The most rounds that "lpaf-refined" tries, 8 by default. No other method takes it.
    weight : str or None, default "weight"
        The edge attribute, or the column of a DataFrame or a file, that holds the weights. An edge
        without a value has weight 1, and None ignores all weights. With the default, a frame or a
        file has the weights that `lpaf.read` finds. `Result.network` keeps the weights that were
        used, so pass that to `lpaf.metrics` and `lpaf.analysis`.
    markov_time : float, default 1
        The scale: above 1 gives fewer, larger communities, and below 1 more, smaller ones [7]_.
        It multiplies the flow on each link, so lengths at different times cannot be compared. It
        must be above 0 and at most 1,000. Only "lpaf", "lpaf-refined" and "infomap" take another
        time than 1. This extension is not in the LPAf paper.

    Returns
    -------
    Result
        The communities and their L, which is measured in the same way for every method.

    Raises
    ------
    InputError
        If the network cannot be read, if no edge has the `weight` that you named, if a weight, the
        seed, the effort, the Markov time or `initial` is invalid, or if the method is unknown, is
        not installed, or does not take this network or these arguments.
    TypeError
        If `network` or `initial` is of none of the types above.

    Warns
    -----
    InputWarning
        If the edges have no weights but other numbers, or another guess is doubtful.

    See Also
    --------
    steps : The same run, event by event.
    lpaf.analysis.runs : One run for each of many seeds.
    lpaf.analysis.scales : The number of communities against the Markov time.

    Examples
    --------
    >>> import lpaf
    >>> karate = lpaf.load("karate")
    >>> result = lpaf.detect(karate, seed=1)
    >>> result
    <Result: 3 communities, L 4.3118 bits, lpaf, seed 1>

    A networkx graph keeps its own nodes:

    >>> import networkx as nx
    >>> [sorted(nodes) for nodes in lpaf.detect(nx.barbell_graph(4, 0), seed=1).communities]
    [[0, 1, 2, 3], [4, 5, 6, 7]]

    So does a DataFrame of edges:

    >>> import pandas as pd
    >>> mail = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 4], "emails": [9, 1, 9]})
    >>> lpaf.detect(mail, weight="emails", seed=1).to_series().to_dict()
    {1: 0, 2: 0, 3: 1, 4: 1}

    Fewer, larger communities:

    >>> lpaf.detect(lpaf.load("dolphins"), seed=1, markov_time=2)
    <Result: 2 communities, L 5.2852 bits at Markov time 2, lpaf, seed 1>

    Refine an earlier result:

    >>> refined = lpaf.detect(karate, seed=2, method="lpaf-refined", initial=result, effort=20)
    >>> round(refined.codelength, 4)
    4.3118

    References
    ----------
    .. [1] J. Han, W. Li, Z. Su, L. Zhao and W. Deng, "Community detection by label propagation with
       compression of flow", Eur. Phys. J. B (2016), doi:10.1140/epjb/e2016-70264-6.
    .. [2] U. N. Raghavan, R. Albert and S. Kumara, Phys. Rev. E 76, 036106 (2007).
    .. [3] J. Xie and B. K. Szymanski, "Community detection using a neighborhood strength driven
       label propagation algorithm" (2011).
    .. [4] V. D. Blondel, J.-L. Guillaume, R. Lambiotte and E. Lefebvre, J. Stat. Mech. P10008
       (2008).
    .. [5] M. Rosvall and C. T. Bergstrom, PNAS 105, 1118 (2008).
    .. [6] M. Chen, K. Kuzmin and B. K. Szymanski, "Community detection via maximization of
       modularity and its variants" (2014).
    .. [7] M. Kheirkhahzadeh, A. Lancichinetti and M. Rosvall, Phys. Rev. E 93, 032309 (2016).
    """
    run = Run.prepare(as_network(network, weight), seed, method, initial, effort, markov_time)
    return result_of(run) if hook is None else _run_with_hook(hook, run)


def steps(
    network: NetworkLike,
    *,
    seed: int | None = None,
    method: str = "lpaf",
    initial: Partition | None = None,
    effort: int | None = None,
    weight: Hashable | None = "weight",
    markov_time: float = 1,
) -> Iterator[Event]:
    """Iterate over the events of the run that `detect` would make.

    The arguments are checked at once. The run is then computed a sweep at a time, as its events
    are taken, so leaving the loop early saves the rest of the work.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame, matrix or path
        The network to divide.
    seed : int, optional
        A whole number, 0 or more, that fixes the run for this order of the nodes, as in `detect`.
        By default a random one is drawn, which the events do not reveal.
    method : str, default "lpaf"
        One of the methods of `detect`. Only "lpaf", "lpa" and "nsdlpa" have events between the
        start and the finish.
    initial : Result, mapping, list of sets or sequence of labels, optional
        The partition to start from, as in `detect`. By default every node starts alone.
    effort : int, optional
        The most rounds that "lpaf-refined" tries, 8 by default. No other method takes it.
    weight : str or None, default "weight"
        The attribute or column that holds the weights, or None to ignore them, as in `detect`.
    markov_time : float, default 1
        The scale: above 1 gives fewer, larger communities, and below 1 more, smaller ones.

    Yields
    ------
    Start, Sweep, Visit, Merge or Finish
        Each event in turn. `lpaf.events` describes them.

    Raises
    ------
    InputError, TypeError
        For the same arguments as `detect`.

    Examples
    --------
    >>> import lpaf
    >>> events = lpaf.steps(lpaf.load("karate"), seed=1)
    >>> print(next(events))
    start  L 6.70442 bits
    >>> sum(event.kind == "move" for event in events)
    38
    """
    run = Run.prepare(as_network(network, weight), seed, method, initial, effort, markov_time)
    return events_of(run)


def result_of(run: Run) -> Result:
    """Run to the end without recording events."""
    state, logs = run.start(recording=False)
    deque(logs, maxlen=0)
    return build_result(run, state.labels)


def _run_with_hook(hook: Hook, run: Run) -> Result:
    """Call the hook with each event, until the run ends or the hook raises `Stop`."""
    n_events = 0
    for phase in phases(run):
        for index in range(len(phase)):
            try:
                hook(phase.event(index))
            except Stop:
                return build_result(run, phase.labels_after(index), n_events + index + 1)
        n_events += len(phase)
    return build_result(run, phase.labels)
