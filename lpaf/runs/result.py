"""The outcome of a run."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from lpaf.core import mapequation
from lpaf.core.flow import flow_of
from lpaf.core.hierarchy import Hierarchy
from lpaf.core.network import describe
from lpaf.core.partition import NetworkPartition
from lpaf.core.series import node_index
from lpaf.methods.registry import ATTRIBUTE_PREFIX, is_imported
from lpaf.runs.run import Run
from lpaf.support.arrays import FrozenDict, Ints, read_only
from lpaf.support.errors import InputError, natural_number
from lpaf.support.html_summary import first_few, html_summary
from lpaf.support.messages import abridged, count, markov_time_suffix, quoted

if TYPE_CHECKING:
    import pandas as pd

_MAX_ROWS = 8
MAX_NAME_LENGTH = 100
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, eq=False, repr=False)
class Result(NetworkPartition):
    """The communities that `lpaf.detect` found, and the run that found them.

    A result can be passed wherever a partition is taken, and saved with `lpaf.write`.

    Attributes
    ----------
    network : Network
        The network that was divided, after conversion if another form was given. It has the weights
        that the run used, so pass it to `lpaf.metrics` and `lpaf.analysis`.
    labels : numpy.ndarray of int
        Each node's community, in the order of ``network.nodes``; read-only. Communities are
        numbered from 0 by falling flow, so 0 is where the random walk spends most time.
    names : mapping of int to str
        The names that `rename` gave to communities, by number. A partition that is taken from an
        attribute starts with its labels as names, if they are text.
    codelength : float
        The map equation L of the partition, in bits per step at `markov_time`, whichever method
        found it.
    method : str
        The method's name, as given to `lpaf.detect`.
    seed : int
        The seed that was given, or else the one that was drawn. With the same other arguments, it
        repeats the run.

    Examples
    --------
    >>> import lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
    >>> [len(community) for community in result.communities]
    [17, 12, 5]
    >>> community_of = dict(zip(result.network.nodes, result.labels.tolist()))
    >>> community_of["34"], community_of["1"]
    (0, 1)
    """

    codelength: float
    method: str
    seed: int
    _origin: tuple[Run, int | None]

    @property
    def markov_time(self) -> float:
        """The Markov time of the run. Lengths at different times cannot be compared."""
        return self._origin[0].markov_time

    @cached_property
    def communities(self) -> list[set[Hashable]]:
        """The communities as a list of sets of node names, indexed by the numbers in `labels`."""
        groups: list[set[Hashable]] = [set() for _ in range(self.labels.max(initial=-1) + 1)]
        for node, label in zip(self.network.nodes, self.labels.tolist(), strict=True):
            groups[label].add(node)
        return groups

    def rename(self, names: Mapping[int, str | None]) -> Result:
        """Return the result with names for its communities, which tables, plots and files show.

        Parameters
        ----------
        names : mapping of int to str or None
            A name of up to 100 characters for any community, by its number. None or "" removes a
            name, and the other communities keep theirs.

        Returns
        -------
        Result
            A new one. The communities keep their numbers.

        Raises
        ------
        InputError
            If there is no such community, a name is too long, or two would have the same.
        TypeError
            If `names` is no mapping, or a name is not text.

        Examples
        --------
        >>> import lpaf
        >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
        >>> result.rename({0: "President's side", 1: "Teacher's side"}).names
        {0: "President's side", 1: "Teacher's side"}
        """
        if not hasattr(names, "items"):
            raise TypeError(f"Expected a mapping from number to name, not {type(names).__name__}.")
        n_communities, given = int(self.labels.max(initial=-1)) + 1, dict(self.names)
        for number, name in names.items():
            if natural_number(number, "A community's number") >= n_communities:
                size = count(n_communities, "community", "communities")
                raise InputError(f"There is no community {number}; the result has {size}, from 0.")
            given[int(number)] = checked_name(name)
        given = {number: name for number, name in sorted(given.items()) if name}
        first_use: dict[str, int] = {}
        for number, name in given.items():
            if first_use.setdefault(name, number) != number:
                raise InputError(
                    f"Communities {first_use[name]} and {number} cannot both be {quoted(name)}."
                )
        return replace(self, names=FrozenDict(given))

    def to_series(self) -> pd.Series:
        """Return each node's community as a pandas Series.

        Returns
        -------
        pandas.Series of int
            Called "community", and indexed by the nodes' names in the order of ``network.nodes``.
            The index is called "node".

        See Also
        --------
        lpaf.analysis.node_table : The communities beside each node's flow, degree and attributes.

        Examples
        --------
        >>> import lpaf, pandas as pd
        >>> result = lpaf.detect(lpaf.load("karate"), seed=1)
        >>> people = pd.DataFrame({"member": ["1", "34"], "role": ["teacher", "president"]})
        >>> people.join(result.to_series(), on="member")
          member       role  community
        0      1    teacher          1
        1     34  president          0
        """
        import pandas as pd

        return pd.Series(self.labels.copy(), node_index(self.network.nodes), name="community")

    def __repr__(self) -> str:
        size = count(len(self.communities), "community", "communities")
        length = f"L {self.codelength:z.4f} bits{at_markov_time(self)}"
        return f"<Result: {size}, {length}, {self.method}, seed {self.seed}>"

    def _repr_html_(self) -> str:
        flow, sizes = flow_of(self.network), np.bincount(self.labels)
        one = mapequation.codelength(flow, mapequation.tally(flow, self.labels * 0))
        lines = [
            f"L is {self.codelength:z.4f} bits per step, against {one:z.4f} for one community.",
            f"Found by {self.method} with seed {self.seed}{at_markov_time(self)}, "
            f"in {describe(self.network)}.",
        ]
        if len(sizes) > _MAX_ROWS:
            lines.append(f"These are the {_MAX_ROWS} with most flow.")
        rows = [_summary_row(self, number) for number in range(min(len(sizes), _MAX_ROWS))]
        header = ("community", "nodes", "flow", "members, by falling flow")
        title = f"Result: {count(len(sizes), 'community', 'communities')}"
        return html_summary(title, lines, [header, *rows] if rows else [])


def checked_result(value: object) -> Result:
    if not isinstance(value, Result):
        raise TypeError(f"Expected a Result of lpaf.detect, not {type(value).__name__}.")
    return value


def checked_name(name: str | None) -> str:
    """Return the name on one line, without the control characters that XML cannot hold."""
    if not isinstance(name, str | None):
        raise TypeError(f"A community's name must be text, not {type(name).__name__}.")
    text = " ".join(_CONTROL_CHARACTERS.sub(" ", name or "").split())
    if len(text) > MAX_NAME_LENGTH:
        raise InputError(f"The name {quoted(text)} has more than {MAX_NAME_LENGTH} characters.")
    return text


def _summary_row(result: Result, number: int) -> tuple[str, ...]:
    members = np.flatnonzero(result.labels == number)
    visits = flow_of(result.network).nodes["flow"][members]
    ranked = members[np.argsort(-visits.round(14), kind="stable")].tolist()
    names = [result.network.nodes[i] for i in ranked]
    title = f"{number} {result.names.get(number, '')}".strip()
    return title, f"{len(names):,}", f"{visits.sum():.1%}", first_few(names, 3)


def at_markov_time(result: Result | Hierarchy) -> str:
    """Return the words that follow a result's L or seed, unless its Markov time is 1."""
    return markov_time_suffix(result.markov_time)


def origin_of(result: Result) -> tuple[Run, int | None]:
    """Return the result's run, and the number of events after which a hook stopped it, if any."""
    return result._origin


def build_result(run: Run, labels: Ints, stopped_after: int | None = None) -> Result:
    """Build the result for these labels, with the communities renumbered by falling flow."""
    flow = run.flow()
    communities = mapequation.tally(flow, labels)
    first_member = np.full(len(labels), len(labels))
    np.minimum.at(first_member, labels, np.arange(len(labels)))
    used = (first_member < len(labels)).nonzero()[0]
    # Communities whose flows are equal up to rounding are ordered by their first member.
    by_flow = used[np.lexsort((first_member[used], -communities["flow"][used].round(12)))]
    rank = np.zeros(len(labels), np.int64)
    rank[by_flow] = np.arange(len(used))
    length = mapequation.codelength(flow, communities)
    result = Result(
        run.network, read_only(rank[labels]), length, run.method, run.seed, (run, stopped_after)
    )
    return result.rename(_labels_as_names(result)) if is_imported(run.method) else result


def _labels_as_names(result: Result) -> dict[int, str]:
    """Return the text labels of a partition from an attribute, unless they only number it."""
    values = result.network.attributes.get(result.method.removeprefix(ATTRIBUTE_PREFIX), ())
    labels = dict(zip(result.labels.tolist(), values, strict=False))
    texts = {number: label for number, label in sorted(labels.items()) if isinstance(label, str)}
    if all(text.removeprefix("-").isdigit() for text in texts.values()):
        return {}
    number_of: dict[str, int] = {}
    for number, text in texts.items():  # two labels can give one name
        number_of.setdefault(checked_name(abridged(text, MAX_NAME_LENGTH)), number)
    return {number: name for name, number in number_of.items()}
