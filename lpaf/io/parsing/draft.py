"""A network as read from a file, and the rules that turn it into a `Network`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lpaf.core.network import Edges, Network, build_network, largest_component
from lpaf.core.weights import no_such_weight, weights_have_no_name
from lpaf.io.parsing.doubt import DOUBT_PREFIX, Doubt
from lpaf.io.parsing.odd_names import odd_names
from lpaf.io.parsing.options import FORMATS, Options
from lpaf.support.arrays import Bools, Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import count, quoted

_INVISIBLE = " \u200b\u200e\u200f\u2060"
_NO_BREAK_SPACES = str.maketrans("\xa0\u2007\u202f", "   ")


@dataclass
class Draft:
    format: str
    names: list[str] = field(default_factory=list)
    sources: Ints = field(default_factory=lambda: np.empty(0, np.int32))
    targets: Ints = field(default_factory=lambda: np.empty(0, np.int32))
    weights: Floats | None = None
    """NaN for an edge without a weight, or None if the file has no weights."""
    directed: bool = False
    mutual: Bools | None = None
    """The edges that run both ways even if the network is directed."""
    attributes: dict[str, Sequence[Any]] = field(default_factory=dict)
    ids: list[str] | None = None
    """The ids by which the file's edges refer to the nodes, if the nodes are named by labels."""
    nodes: list[Hashable] | None = None
    """A DataFrame's own values for the nodes, which `names` holds as text."""
    n_negative: int = 0
    """How many edges of negative weight have been dropped or changed so far."""
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def clean_name(text: str) -> str:
    """Strip surrounding spaces, and normalise spaces and accents so that equal names match."""
    text = text.strip()
    if text.isascii():
        return text
    text = text.encode(errors="replace").decode().translate(_NO_BREAK_SPACES)
    return unicodedata.normalize("NFC", text).strip(_INVISIBLE)


def natural_order(names: Iterable[str]) -> list[str]:
    """Sort whole numbers first, by length and value, and then the other names.

    >>> natural_order(["b", "10", "a", "9"])
    ['9', '10', 'a', 'b']
    """
    ordered = sorted(names)
    numbers = sorted(filter(str.isdigit, ordered), key=len)
    return numbers + [name for name in ordered if not name.isdigit()]


def name_nodes(draft: Draft, labels: Sequence[str | None], attribute: str = "label") -> None:
    """Name the nodes by their labels instead of their ids, unless most labels repeat."""
    ids = draft.names
    given = [clean_name(label or "") for label in labels]
    uses = Counter(filter(None, given))
    if not uses:
        return
    if 2 * len(uses) <= uses.total():
        draft.attributes[attribute] = [label or None for label in given]
        draft.notes.append("Most labels repeat, so the nodes go by their ids.")
        return
    draft.ids = ids
    draft.names = distinct(
        [label or id for label, id in zip(given, ids, strict=True)], ids, draft.notes
    )
    if draft.names != ids and not _are_consecutive(ids):
        draft.attributes.setdefault("id", list(ids))


def distinct(names: list[str], ids: Sequence[object], notes: list[str]) -> list[str]:
    """Make the names unique by adding the node's id to each name that is shared."""
    uses = Counter(names)
    if len(uses) == len(names):
        return names
    unique = []
    for name, id in zip(names, ids, strict=True):
        if uses[name] > 1:
            while name in uses:
                name = f"{name} ({id})"
            uses[name] = 1
        unique.append(name)
    example = next(new for old, new in zip(names, unique, strict=True) if old != new)
    notes.append(f"Nodes with the same label are told apart by their ids, as in {quoted(example)}.")
    return unique


def _are_consecutive(ids: list[str]) -> bool:
    start = re.fullmatch(r"(n?)([01])", ids[0])
    return bool(start and all(id == f"{start[1]}{i}" for i, id in enumerate(ids, int(start[2]))))


def finish(draft: Draft, options: Options) -> Network:
    if not draft.names:
        raise InputError("The file has no nodes and no edges.")
    options.limits.check_nodes(len(draft.names))
    remarks, doubts = odd_names(draft.names, draft.sources, draft.targets)
    if draft.format == "edges":  # other formats list their nodes, so each is meant
        draft.doubts += doubts
    notes = draft.notes + [DOUBT_PREFIX + doubt.text for doubt in draft.doubts]
    directed = draft.directed if options.directed is None else options.directed
    weighted = draft.weights is not None and not np.isnan(draft.weights).all()
    if options.weight is not None:
        if draft.format in ("matrix", "pajek", "mtx"):
            raise weights_have_no_name(options.weight, FORMATS[draft.format])
        if not weighted and len(draft.sources):
            raise no_such_weight(options.weight)
    _remove_negatives(draft, options.negative)
    if draft.n_negative:
        verb = "Dropped" if options.negative == "drop" else "Took the absolute value for"
        notes.append(f"{verb} {count(draft.n_negative, 'edge')} of negative weight.")
    weighted = weighted and not options.ignore_weights
    edges = Edges(draft.sources, draft.targets, np.ones(len(draft.sources)))
    if weighted and draft.weights is not None:
        edges = edges._replace(weights=np.nan_to_num(draft.weights, nan=1))
        _note(notes, np.isnan(draft.weights), "Gave weight 1 to {} without one.")
        _note(notes, draft.weights == 0, "Kept {} of weight 0, which the walk never follows.")
    if directed and draft.mutual is not None:
        back = draft.mutual & (edges.sources != edges.targets)
        _note(notes, back, "Made {} without direction run both ways.")
        reverse = (edges.targets, edges.sources, edges.weights)
        edges = Edges(*(np.append(a, b[back]) for a, b in zip(edges, reverse, strict=True)))
    edges = _without_repeats(edges, directed, weighted or options.count_repeats, notes)
    _note(notes, edges.sources == edges.targets, "Kept {}.", "self-loop")
    linked = np.zeros(len(draft.names), np.bool_)
    linked[edges.sources] = linked[edges.targets] = True
    if not options.largest_component:
        _note(notes, ~linked, "Kept {} without links.", "node")
    notes += remarks
    if options.ignore_weights:
        notes.append("Ignored any weights.")
    nodes = draft.nodes or draft.names
    network = build_network(
        nodes, edges, directed=directed, attributes=draft.attributes, notes=notes
    )
    return largest_component(network) if options.largest_component else network


def _remove_negatives(draft: Draft, negative: str | None) -> None:
    """Drop the edges of negative weight, or take their absolute values, as `negative` says."""
    if negative is None or draft.weights is None:
        return
    kept = ~(draft.weights < 0)  # NaN stands for a missing weight
    draft.n_negative += int((~kept).sum())
    if negative == "absolute":
        draft.weights = np.abs(draft.weights)
        return
    draft.sources, draft.targets = draft.sources[kept], draft.targets[kept]
    draft.weights = draft.weights[kept]
    draft.mutual = None if draft.mutual is None else draft.mutual[kept]


def _note(notes: list[str], cases: Bools, sentence: str, noun: str = "edge") -> None:
    if number := int(cases.sum()):
        notes.append(sentence.format(count(number, noun)))


def _without_repeats(edges: Edges, directed: bool, add_up: bool, notes: list[str]) -> Edges:
    sources, targets, weights = edges
    if not directed:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    keys = sources.astype(np.int64) << 32 | targets
    if np.diff(np.sort(keys)).all():
        return edges
    # Sort by weight too, so that the sums are exactly the same for any order of the rows.
    order = np.lexsort((weights, keys))
    is_first = np.append(True, np.diff(keys[order]) != 0)
    kind = "repeated edge" if directed else "repeated or reversed edge"
    _note(notes, ~is_first, "Added {} up as weight." if add_up else "Counted {} only once.", kind)
    firsts = order[is_first]
    with np.errstate(over="ignore"):
        totals = np.add.reduceat(weights[order], np.flatnonzero(is_first))
    return Edges(sources[firsts], targets[firsts], totals if add_up else weights[firsts])
