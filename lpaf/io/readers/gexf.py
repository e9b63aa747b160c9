"""GEXF, Gephi's format. For a dynamic network, the nodes and edges of all times are read."""

from typing import Any

from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import Options
from lpaf.io.parsing.records import Records
from lpaf.io.parsing.xmltree import Element, parse_xml, value_of

_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}


def read_gexf(text: str, options: Options) -> Draft:
    records = Records("gexf", options, "Line {}".format)
    declared: dict[tuple[str, str | None], tuple[str, str]] = {}
    defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    graph: dict[str, str] = {}
    averaged: set[str] = set()

    def declare(attributes: Element) -> None:
        owner = "edge" if attributes.word("class") == "edge" else "node"
        for each in attributes.find("attribute"):
            title, kind = each.get("title") or each.get("id") or "data", each.word("type")
            if owner == "edge" and title.lower() == "weight":
                title = "weight"  # the same as an edge's own weight, which some edges may use
            declared[owner, each.get("id")] = title, kind
            for default in each.find("default"):
                defaults[owner][title] = value_of(default.text, kind)

    def values_of(element: Element, own: str) -> dict[str, Any]:
        values = dict(defaults[element.tag])
        over_time: dict[str, list[Any]] = {}
        for each in element.find("attvalue"):
            id = each.get("for") or each.get("id")
            title, kind = declared.get((element.tag, id), (id or "data", "string"))
            if title != "networkx_key":
                values[title] = value_of((each.get("value") or "").strip(), kind)
                over_time.setdefault(title, []).append(values[title])
        for position in element.find("position")[:1]:
            values |= {axis: value_of(position.word(axis), "double") for axis in "xy"}
        if element.get(own):
            values[own] = element.get(own)
        if element.tag == "edge":
            for title, series in over_time.items():
                if len(series) > 1 and all(isinstance(each, int | float) for each in series):
                    # A negative value stays, so that it is reported.
                    is_refused = min(series) < 0 and options.negative is None
                    values[title] = min(series) if is_refused else sum(series) / len(series)
                    averaged.add(title)
        return values

    def take(element: Element) -> bool:
        if element.tag == "attributes":
            declare(element)
        elif element.tag == "node":
            records.add_node(element.get("id"), values_of(element, "label"), element.line)
        elif element.tag == "edge":
            ends = element.get("source"), element.get("target")
            directed = _DIRECTIONS.get(element.word("type"))
            records.add_edge(ends, values_of(element, "weight"), directed, element.line)
        elif element.tag == "graph":
            graph.update({name: element.word(name) for name in ("defaultedgetype", "mode")})
        return element.tag in ("attributes", "node", "edge")

    parse_xml(text, take)
    draft = records.draft(graph.get("defaultedgetype") == "directed")
    if graph.get("mode") == "dynamic":
        draft.notes.append("The network changes over time; all its times were taken together.")
    if averaged and draft.weights is not None:
        draft.notes.append("A weight that changes over time is the mean of its values.")
    return draft
