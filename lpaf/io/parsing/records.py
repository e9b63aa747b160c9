"""Shared code for the formats that list nodes by id, and edges between those ids."""

import re
from collections.abc import Callable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from lpaf.core.weights import no_such_weight
from lpaf.io.parsing.doubt import unused_numbers
from lpaf.io.parsing.draft import Draft, clean_name, name_nodes
from lpaf.io.parsing.numbers import is_number, parse_weights
from lpaf.io.parsing.options import Options
from lpaf.io.parsing.vocabulary import is_id, is_time, weight_key
from lpaf.support.arrays import Ints
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, quoted

_MAX_ATTRIBUTE_CELLS_PER_NODE = 10


class Records:
    """Collects nodes and edges in any order. `place` turns their locations into text for errors."""

    def __init__(self, format: str, options: Options, place: Callable[[Any], str]) -> None:
        self.format, self.options, self.place = format, options, place
        self.positions: dict[str, int] = {}
        self.node_values: list[Mapping[str, Any]] = []
        self.edges: list[tuple[Any, ...]] = []
        """Each edge's source, its target, whether it is directed, and its location in the file."""
        self.edge_values: dict[str, dict[int, Any]] = {}

    def add_node(self, id: object, values: Mapping[str, Any], location: Any) -> None:
        name = "" if id is None else clean_name(str(id))
        if not name:
            raise InputError(f"{self.place(location)}: a node has no id.")
        if name in self.positions:
            raise InputError(f"{self.place(location)}: a second node has the id {quoted(name)}.")
        self.positions[name] = len(self.positions)
        self.node_values.append(values)
        self.options.limits.check_nodes(len(self.positions), "The file has at least")

    def add_edge(
        self, ends: tuple[Any, Any], values: Mapping[str, Any], directed: bool | None, location: Any
    ) -> None:
        source, target = ("" if end is None else clean_name(str(end)) for end in ends)
        if not (source and target):
            raise InputError(
                f"{self.place(location)}: an edge has no {'target' if source else 'source'}."
            )
        for key, value in values.items():
            self.edge_values.setdefault(key, {})[len(self.edges)] = value
        self.edges.append((source, target, directed, location))

    def draft(self, directed: bool, *, ids_are_names: bool = False) -> Draft:
        """Return the collected nodes and edges as a `Draft`.

        `directed` applies to the edges that do not state a direction. Nodes are named by their
        labels if they have any, unless `ids_are_names` is set and the ids are not just numbers.
        """
        arcs = np.array([directed if own is None else own for _, _, own, _ in self.edges], np.bool_)
        draft = Draft(self.format, list(self.positions), self._ends(0), self._ends(1))
        draft.directed = bool(arcs.any()) if self.edges else directed
        draft.mutual = ~arcs if draft.directed else None
        draft.attributes |= self._attributes()
        self._read_weights(draft)
        keys = {key.casefold(): key for key in reversed(draft.attributes)}
        key = next((keys[word] for word in ("label", "name") if word in keys), None)
        if key is not None:
            labels = [None if value is None else str(value) for value in draft.attributes[key]]
            numbered = all(re.fullmatch(r"[nv_-]*\d+(::n\d+)*", id) for id in draft.names)
            if numbered or not ids_are_names or labels == draft.names:
                del draft.attributes[key]
                name_nodes(draft, labels, key)
        return draft

    def _ends(self, end: int) -> Ints:
        try:
            return np.array([self.positions[edge[end]] for edge in self.edges], np.int32)
        except KeyError as error:
            location = next(edge[3] for edge in self.edges if edge[end] == error.args[0])
            raise InputError(
                f"{self.place(location)}: an edge names the node {quoted(error.args[0])}, "
                "which is not among the file's nodes."
            ) from None

    def _attributes(self) -> dict[str, list[Any]]:
        keys = dict.fromkeys(key for values in self.node_values for key in values)
        # If every node had different keys, the attribute table would grow quadratically.
        most = _MAX_ATTRIBUTE_CELLS_PER_NODE * max(self.options.limits.nodes, 10**6)
        if len(keys) * len(self.node_values) > most:
            raise InputError(
                f"The nodes have {len(keys):,} different attributes, which makes a table "
                f"larger than the limit of {most:,} values."
            )
        return {key: [values.get(key) for values in self.node_values] for key in keys}

    def _read_weights(self, draft: Draft) -> None:
        if not self.options.needs_weights:
            return
        key = self._weight_key()
        if key is not None:
            values = self.edge_values[key]
            texts = [
                "" if values.get(i) is None else str(values[i]) for i in range(len(self.edges))
            ]
            draft.weights = parse_weights(
                texts, lambda i: self.place(self.edges[i][3]), self.options
            )
            if key.casefold() != "weight":
                draft.notes.append(f"The weights are the edges' {quoted(key)}.")
        elif not self.options.ignore_weights and (
            numeric := [n for n, values in self.edge_values.items() if _is_amount(n, values)]
        ):
            draft.doubts.append(unused_numbers(list(map(quoted, numeric)), numeric[0]))
        if unused := [quoted(other) for other in self.edge_values if other != key][:6]:
            draft.notes.append(f"Did not use the edges' {listed(unused)}.")

    def _weight_key(self) -> str | None:
        named = self.options.weight
        if named is None or not self.edges:
            return weight_key(self.edge_values) or self._only_signed_key()
        if str(named) not in self.edge_values:
            raise no_such_weight(named, self.edge_values)
        return str(named)

    def _only_signed_key(self) -> str | None:
        """Return the one attribute with negative numbers, if the user expects such weights."""
        if self.options.negative is None:
            return None
        signed = [
            name
            for name, values in self.edge_values.items()
            if _is_amount(name, values) and any(str(v).startswith("-") for v in values.values())
        ]
        return signed[0] if len(signed) == 1 else None


def _is_amount(name: str, values: Mapping[int, Any]) -> bool:
    """Return whether an edge attribute's first values are numbers, and no ids or times."""
    first = islice(values.values(), 200)
    return not (is_id(name) or is_time(name)) and all(is_number(str(value)) for value in first)
