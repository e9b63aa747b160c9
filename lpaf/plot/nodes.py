"""The nodes of a network's figure, with their colours, legend and tooltips."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import holoviews as hv
import numpy as np
from holoviews.plotting.util import polylinear_gradient

from lpaf.analysis.attribute_kinds import as_numbers, possible_kinds
from lpaf.analysis.nodes import participation
from lpaf.analysis.overlap import Cover, partition_of
from lpaf.core.attributes import distinct_attributes
from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.core.partition import NetworkPartition, names_of
from lpaf.core.series import is_missing
from lpaf.drawing.palette import (
    ALONE,
    INK,
    PARTICIPATION_SCALE,
    STRONG,
    community_colours,
    result_colours,
    shades,
    text_colour_on,
)
from lpaf.drawing.placement import Placement
from lpaf.plot.colour_scale import on_scale
from lpaf.plot.pies import Shares, pies, shares_of
from lpaf.plot.theme import styled, tooltip
from lpaf.runs.result import Result
from lpaf.support.arrays import Floats, Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import abridged, count, listed, printable, quoted

_MAX_IN_LEGEND = len(STRONG)
_MAX_IN_TOOLTIP = 5
_NO_VALUE, _BLANK = "no value", "#ffffff"


class Communities(NamedTuple):
    """What a figure shows of a result or a cover."""

    network: Network
    labels: Ints
    colours: Sequence[str]
    names: Mapping[int, str]
    tags: Sequence[str]
    """What each community is called: its name, or else its number or the partition's label."""
    shares: Shares


def communities_of(result: Result | Cover) -> Communities:
    partition: NetworkPartition
    if isinstance(result, Cover):
        (partition, labels), shares = partition_of(result), shares_of(result)
    elif isinstance(result, Result):
        partition, labels, shares = result, range(int(result.labels.max(initial=-1)) + 1), {}
    else:
        raise TypeError(
            "Expected the Result of lpaf.detect or the Cover of lpaf.analysis.overlap, "
            f"not {type(result).__name__}."
        )
    network, numbers = partition.network, range(len(labels))
    if isinstance(partition, Result):
        colours = result_colours(partition)
    else:
        colours = [*map(community_colours(network, partition.labels, numbers).__getitem__, numbers)]
    names = {k: label for k, label in enumerate(labels) if isinstance(label, str) and label}
    names |= names_of(partition)
    tags = [printable(names.get(k, label)) for k, label in enumerate(labels)]
    return Communities(network, partition.labels, colours, names, tags, shares)


def check_colouring(network: Network, color: str) -> None:
    if color not in ("community", "participation", *network.attributes):
        known = dict.fromkeys(["community", "participation", *distinct_attributes(network)])
        choices = listed(map(quoted, known), "or")
        raise InputError(f"The nodes have no attribute {quoted(color)}; choose {choices}.")


def draw_nodes(
    communities: Communities, placement: Placement, color: str
) -> tuple[list[Any], list[str]]:
    """Return the nodes' elements, and the colour of text on each node."""
    network, nodes = communities.network, _Nodes(communities, placement)
    if color == "community":
        elements, inks = nodes.in_groups(communities.labels, communities.tags, communities.colours)
        for i, shares in communities.shares.items():
            inks[i] = text_colour_on(communities.colours[shares[0][0]])
        slices = pies(network, placement, communities.shares, communities.colours)
        return elements + slices, inks
    if color not in network.attributes:
        coefficients = participation(network, communities.labels)
        nodes.add_values(coefficients, participation="@value{0.00}")
        return nodes.shaded(coefficients, color, PARTICIPATION_SCALE, (0, 1))
    values = network.attributes[color]
    if (numbers := _quantities(color, values)) is not None:
        nodes.add_values(numbers, value="@value")
        smooth = polylinear_gradient(list(PARTICIPATION_SCALE), 128)
        return nodes.shaded(numbers, color, smooth, (np.nanmin(numbers), np.nanmax(numbers)))
    texts = [_NO_VALUE if is_missing(value) else str(value) for value in values]
    nodes.add_values(np.array(texts, object), value="@value")
    number_of = {text: k for k, (text, _) in enumerate(Counter(texts).most_common())}
    groups = np.array([number_of[text] for text in texts], int)
    return nodes.in_groups(groups, list(number_of), [*STRONG, *[ALONE] * len(number_of)])


def _quantities(name: str, values: Sequence[Any]) -> Floats | None:
    """Return the values as numbers, if they measure something or are too many to be groups."""
    numbers, kinds = as_numbers(values), possible_kinds(name, values)
    if numbers is None or kinds[:1] == ("groups",):
        return None
    return numbers if kinds or len(np.unique(numbers)) > _MAX_IN_LEGEND else None


class _Nodes:
    def __init__(self, communities: Communities, placement: Placement) -> None:
        network, (points, radii), tags = communities.network, placement, communities.tags
        texts = np.array(tags, object)[communities.labels]
        for i, shares in communities.shares.items():
            parts = [f"{tags[k]} ({share:.0%})" for k, share in shares[:_MAX_IN_TOOLTIP]]
            rest = [f"{len(shares) - len(parts)} more"] * (len(shares) > len(parts))
            texts[i] = ", ".join(parts + rest)
        self._columns = {
            "x": points[:, 0],
            "y": points[:, 1],
            "name": np.array([str(node) for node in network.nodes], object),
            "community": communities.labels,
            "membership": texts,
            "flow": flow_of(network).nodes["flow"],
            "diameter": 2 * radii,
        }
        self._hover = {"node": "@name", "community": "@membership", "flow": "@flow{0.00[00]%}"}
        self._look = {"size": "diameter", "line_width": int(radii.min(initial=9) > 3)}

    def add_values(self, values: Any, **hover: str) -> None:
        self._columns["value"] = values
        self._hover |= hover

    def in_groups(
        self, groups: Ints, names: Sequence[str], colours: Sequence[str]
    ) -> tuple[list[Any], list[str]]:
        self._columns["colour"] = np.array(colours, object)[groups]
        elements = [
            self._points(rows, label, color=colour or "colour", line_color="white")
            for rows, label, colour in _legend_entries(groups, names, colours)
        ]
        return elements, [text_colour_on(colour) for colour in self._columns["colour"]]

    def shaded(
        self, values: Floats, name: str, scale: Sequence[str], ends: tuple[float, float]
    ) -> tuple[list[Any], list[str]]:
        elements = [on_scale(self._points(slice(None), line_color=INK), name, scale, ends)]
        # Halves, since the distance between the ends may overflow.
        parts = (values / 2 - ends[0] / 2) / (ends[1] / 2 - ends[0] / 2)
        colours = np.array(shades(np.nan_to_num(parts), scale), object)
        if (missing := np.isnan(values)).any():
            spots = {key: self._columns[key][missing] for key in ("x", "y", "diameter")}
            label = f"{_NO_VALUE}: {count(int(missing.sum()), 'node')}"
            blanks = hv.Scatter(spots, "x", ["y", "diameter"], label=label)
            elements.append(styled(blanks, color=_BLANK, line_color=INK, **self._look))
            colours[missing] = _BLANK
        return elements, [text_colour_on(colour) for colour in colours]

    def _points(self, rows: Any, label: str = "", **options: Any) -> Any:
        chosen = {name: values[rows] for name, values in self._columns.items()}
        points = hv.Points(chosen, ["x", "y"], list(chosen)[2:], label=label)
        return styled(points, **self._look, **options, **tooltip(**self._hover))


def _legend_entries(
    groups: Ints, names: Sequence[str], colours: Sequence[str]
) -> Iterator[tuple[Any, str, str | None]]:
    """Yield the rows, label and colour of each of the first groups, and of all others together."""
    shown = len(names) if len(names) <= _MAX_IN_LEGEND else _MAX_IN_LEGEND - 1
    texts = [abridged(printable(name), 24) for name in names[:shown]]
    for number, text in enumerate(texts):
        rows = groups == number
        # Entries with the same label would become one.
        mark = f" ({number})" if texts.count(text) > 1 else ""
        yield rows, f"{text}{mark}: {count(int(rows.sum()), 'node')}", colours[number]
    if shown < len(names):
        yield groups >= shown, f"{len(names) - shown:,} others", None
