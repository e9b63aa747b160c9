"""GraphML, as networkx, igraph, Gephi and yEd write it."""

from typing import Any, NamedTuple

from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.numbers import boolean
from lpaf.io.parsing.options import Options
from lpaf.io.parsing.records import Records
from lpaf.io.parsing.xmltree import Element, parse_xml, value_of
from lpaf.support.errors import InputError

_DEFAULTS = {"directed": True, "undirected": False}


class _Key(NamedTuple):
    name: str
    kind: str = "string"


def read_graphml(text: str, options: Options) -> Draft:
    records = Records("graphml", options, "Line {}".format)
    keys: dict[str | None, _Key] = {}
    defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    graphs: list[Element] = []

    def values_of(element: Element) -> dict[str, Any]:
        values = dict(defaults[element.tag])
        for data in (child for child in element.children if child.tag == "data"):
            if data.children:
                values |= _yed_attributes(data)
            else:
                key = keys.get(data.get("key")) or _Key(data.get("key") or "data")
                # Weights stay text until they are checked, so that a message can quote them.
                value = value_of(data.text, key.kind if element.tag == "node" else "string")
                values[key.name] = value
        return values

    def take(element: Element) -> bool:
        if element.tag == "key":
            name = element.get("attr.name") or element.get("id") or "data"
            keys[element.get("id")] = key = _Key(name, element.word("attr.type"))
            for owner, values in defaults.items():
                if element.word("for") in (owner, "all", "") and (given := element.find("default")):
                    values[name] = value_of(given[0].text, key.kind)
        elif element.tag == "node":
            records.add_node(element.get("id"), values_of(element), element.line)
        elif element.tag == "edge":
            ends = element.get("source"), element.get("target")
            directed = boolean(element.word("directed"))
            if directed is None and element.parent:  # a nested graph has a default of its own
                directed = _DEFAULTS.get(element.parent.word("edgedefault"))
            records.add_edge(ends, values_of(element), directed, element.line)
        elif element.tag == "hyperedge":
            raise InputError(f"Line {element.line} has a hyperedge, but edges must have two ends.")
        elif element.tag == "graphml":
            graphs.extend(child for child in element.children if child.tag == "graph")
        return element.tag in ("key", "node", "edge")

    parse_xml(text, take)
    if len(graphs) > 1:
        raise InputError(f"Line {graphs[1].line} starts a second graph; save each in its own file.")
    directed = any(graph.word("edgedefault") == "directed" for graph in graphs)
    return records.draft(directed, ids_are_names=True)


def _yed_attributes(data: Element) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for label in data.find("nodelabel"):
        values.setdefault("label", label.text)
    for geometry in data.find("geometry")[:1]:
        values |= {axis: value_of(geometry.word(axis), "double") for axis in "xy"}
    return values
