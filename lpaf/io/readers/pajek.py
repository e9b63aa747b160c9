"""Pajek's .net, and the first network of a .paj project."""

import re
from collections.abc import Iterator

import numpy as np

from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.draft import Draft, name_nodes
from lpaf.io.parsing.numbers import is_number, number_readings, parse_weights, typed, whole
from lpaf.io.parsing.options import Options
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_WORD = re.compile(r'"([^"]*)"|(\S+)')
# Pajek cannot escape a quote, so a label runs to the last one before its numbers or its shape.
_LABEL_WITH_QUOTES = re.compile(r'(\S+)\s+"(.*?)"((?:\s+[-+\d.]+){2}.*|[^"]*)')
_LINK_SECTIONS = ("edges", "arcs", "links", "bipartite", "edgeslist", "arcslist", "matrix")
_VALUE_SECTIONS = ("partition", "vector")
_UNUSED_SECTIONS = ("permutation", "cluster", "hierarchy")
_LAYERED = ("multilayer", "multiplex", "intra", "inter", "states", "paths")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty")
_ONLY_A_PARTITION = (
    "This is a Pajek partition, not a network; open the network, and attach this as its groups."
)

Line = tuple[int, str]


def read_pajek(text: str, options: Options) -> Draft:
    network = _Network(options)
    attribute, is_unused = None, False
    values: list[tuple[str, list[Line]]] = []
    for (number, heading), lines in _sections(text):
        word, *rest = heading[1:].split() or [""]
        word = word.lower()
        if word in _LAYERED:
            raise InputError(
                f"Line {number} starts *{word}: this is a multilayer or memory network, "
                "but only ordinary ones can be read."
            )
        if word in _VALUE_SECTIONS:
            attribute = " ".join(rest) or word
        elif word in _UNUSED_SECTIONS:
            network.notes.append(f"Line {number} starts a {word}, which was not read.")
        elif word == "vertices" and (attribute or is_unused):
            values += [(attribute, lines)] if attribute else []
        elif word == "vertices" and network.size is None:
            network.add_vertices(number, rest, lines)
        elif word == "vertices":
            network.doubts.append(Doubt(f"Line {number} starts another network; it was not read."))
            break
        elif word in _LINK_SECTIONS:
            network.add_links(word, lines)
        elif word not in ("network", "description"):
            raise InputError(f"Line {number} starts the unknown section {quoted(heading)}.")
        attribute = attribute if word in _VALUE_SECTIONS else None
        is_unused = word in _UNUSED_SECTIONS
    if values and network.size is None and not network.links:
        raise InputError(_ONLY_A_PARTITION)
    for name, lines in values:
        network.add_values(name, lines)
    return network.draft()


def _sections(text: str) -> Iterator[tuple[Line, list[Line]]]:
    heading = None
    lines: list[Line] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            if heading:
                yield heading, lines
            heading, lines = (number, line), []
        elif line and not line.startswith(("%", "#", "/*", "//")):
            lines.append((number, line))
    if heading:
        yield heading, lines


def _words(line: str) -> list[str]:
    """Split a vertex's line into its number, its label and its settings."""
    words = [text or word for text, word in _WORD.findall(line)]
    # A quote that ends a label has a space after it.
    is_cut = line.count('"') > 2 and re.match(r'\S+\s+"[^"]*"(\S|\s+[^\s"]*"(\s|$))', line)
    if is_cut and (match := _LABEL_WITH_QUOTES.fullmatch(line)):
        label = match[2].replace('\\"', '"')
        return [match[1], label, *(text or word for text, word in _WORD.findall(match[3]))]
    return words


class _Network:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.size: int | None = None
        self.first_mode_size = 0
        """In a two-mode network, the number of vertices in the first mode."""
        self.vertices: dict[int, list[str]] = {}
        self.links: list[tuple[str, str, str, bool, int]] = []
        self.attributes: dict[str, list[object]] = {}
        self.notes: list[str] = []
        self.doubts: list[Doubt] = []

    def add_vertices(self, number: int, counts: list[str], lines: list[Line]) -> None:
        self.size = whole(counts[0]) if counts else len(lines)
        if self.size is None:
            raise InputError(f"Line {number}: {quoted(counts[0])} is not a number of vertices.")
        self.options.limits.check_nodes(self.size, f"Line {number} declares")
        self.first_mode_size = whole("".join(counts[1:2])) or 0
        if all(map(is_number, bare := [line for _, line in lines])) and len(set(bare)) < len(bare):
            raise InputError(_ONLY_A_PARTITION)
        for line_number, line in lines:
            id, *words = _words(line)
            if line.count('"') == 1:
                raise InputError(f"Line {line_number} opens a quote that is not closed.")
            if (vertex := whole(id)) is None or vertex in self.vertices:
                raise InputError(f"Line {line_number}: {quoted(id)} is not a new vertex's number.")
            self.vertices[vertex] = words

    def add_values(self, name: str, lines: list[Line]) -> None:
        if len(lines) == self.size:
            self.attributes[name] = [typed(line) for _, line in lines]

    def add_links(self, section: str, lines: list[Line]) -> None:
        directed = section in ("arcs", "arcslist")
        if section == "matrix":
            self._add_matrix(lines)
            return
        for number, line in lines:
            source, *rest = line.split()
            if section.endswith("list"):
                self.links += [(source, end.lstrip("-"), "", directed, number) for end in rest]
            elif not rest:
                raise InputError(f"Line {number} has no target, but an edge needs two nodes.")
            else:
                # In place of a weight there may be a drawing option with its value, as in "c Red".
                is_option = len(rest) > 2 and rest[1].isalpha() and len(rest[1]) < 3
                weight = (
                    rest[1] if len(rest) > 1 and not is_option and rest[1][0] not in "[#%" else ""
                )
                self.links.append((source, rest[0], weight, directed, number))

    def _add_matrix(self, lines: list[Line]) -> None:
        cells = [(cell, number) for number, line in lines for cell in line.split()]
        rows = self.first_mode_size or self.size or 0
        columns = (self.size or 0) - self.first_mode_size
        if len(cells) != rows * columns or not cells:
            where = lines[-1][0] if lines else 1
            raise InputError(f"Line {where} ends a matrix that is not {rows} × {columns}.")
        zeros = {
            cell for cell in {cell for cell, _ in cells} if 0 in number_readings(cell).values()
        }
        links = {
            (i // columns + 1, i % columns + 1 + self.first_mode_size): (cell, number)
            for i, (cell, number) in enumerate(cells)
            if cell not in zeros
        }
        symmetric = all(links.get((v, u), [""])[0] == cell for (u, v), (cell, _) in links.items())
        self.links += [
            (str(u), str(v), cell, not (symmetric or self.first_mode_size), number)
            for (u, v), (cell, number) in links.items()
            if u <= v or not symmetric
        ]

    def draft(self) -> Draft:
        sources, targets, weights, arcs, lines = list(zip(*self.links, strict=True)) or [()] * 5
        ends = {end: whole(end) for end in {*sources, *targets}}
        ids = self._ids({end for end in ends.values() if end is not None})
        position = {id: i for i, id in enumerate(ids)}
        if unknown := {end for end, id in ends.items() if id not in position}:
            line, end = next((x[4], end) for x in self.links for end in x[:2] if end in unknown)
            raise InputError(
                f"Line {line} names the vertex {quoted(end)}, which is not among the {len(ids):,}."
            )
        places = {end: position[id] for end, id in ends.items() if id is not None}
        draft = Draft(
            "pajek",
            list(map(str, ids)),
            np.array([places[end] for end in sources], np.int32),
            np.array([places[end] for end in targets], np.int32),
            directed=any(arcs),
            mutual=~np.array(arcs, np.bool_) if any(arcs) else None,
            attributes=dict(self.attributes),
            notes=self.notes,
            doubts=self.doubts,
        )
        if self.options.needs_weights:
            draft.weights = parse_weights(weights, lambda i: f"Line {lines[i]}", self.options)
        if self.vertices:
            self._add_vertex_attributes(draft, [self.vertices.get(id, []) for id in ids])
        return draft

    def _ids(self, linked: set[int]) -> list[int]:
        """Return the vertex ids. Pajek counts from 1; other programs from 0, or use any ids."""
        if self.size is None:
            return sorted(linked)
        if len(self.vertices) >= self.size:
            return sorted(self.vertices)
        first = 0 if 0 in self.vertices or (0 in linked and self.size not in linked) else 1
        return sorted({*range(first, first + self.size), *self.vertices})

    def _add_vertex_attributes(self, draft: Draft, vertices: list[list[str]]) -> None:
        points = [
            words[1:3] if len(words) > 2 and all(map(is_number, words[1:3])) else None
            for words in vertices
        ]
        if any(point and point != points[0] for point in points):
            for k, axis in enumerate("xy"):
                draft.attributes[axis] = [
                    p and min(number_readings(p[k]).values(), key=abs) for p in points
                ]
        columns = {key: list(values) for key, values in draft.attributes.items()}
        for i, words in enumerate(vertices):
            # After the shape, networkx writes a node's attributes as pairs of words.
            shape = next((k for k, word in enumerate(words[1:5], 2) if word in _SHAPES), len(words))
            for key, value in list(zip(words[shape::2], words[shape + 1 :: 2], strict=False)):
                if key in columns or len(columns) < 50:
                    if key not in columns:
                        columns[key] = [None] * len(vertices)
                    columns[key][i] = typed(value)
        draft.attributes |= columns
        name_nodes(draft, [words[0] if words else None for words in vertices])
