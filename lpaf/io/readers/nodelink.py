"""Node-link JSON, from networkx, D3, Cytoscape, graphology, vis.js, Infomap and VOSviewer."""

import json
import re
from typing import Any

from lpaf.io.parsing import vocabulary
from lpaf.io.parsing.draft import Draft, clean_name, natural_order
from lpaf.io.parsing.numbers import boolean
from lpaf.io.parsing.options import Options
from lpaf.io.parsing.records import Records
from lpaf.support.errors import InputError

_STRING_OR_EXTRA_SYNTAX = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)|//.*+|,(?=\s*+[\]}])')
_WRAPPERS = ("graph", "elements", "network")
"""The keys, besides "data", under which a file may nest its network."""
_MAX_DEPTH = 4


def parse_json(text: str) -> Any:
    """Parse JSON, allowing comments and trailing commas."""
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError:
            return json.loads(_STRING_OR_EXTRA_SYNTAX.sub(lambda match: match[1] or "", text))
    except json.JSONDecodeError as error:
        cut = error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated")
        problem = "the file ends too soon" if cut else error.msg.lower().removesuffix(" at")
        raise InputError(f"Line {error.lineno} is not valid JSON: {problem}.") from None
    except RecursionError:
        raise InputError("The JSON is nested deeper than the limit.") from None
    except ValueError:
        raise InputError("The JSON has a number with more digits than the limit.") from None


def read_node_link(text: str, options: Options) -> Draft:
    nodes, edges, directed = _parts(parse_json(text))
    records = Records("json", options, lambda spot: f"Item {spot[1]} of the {spot[0]}")
    edges = [_edge(edge, number) for number, edge in enumerate(edges, 1)]
    ends = [end for edge in edges for end in (edge["source"], edge["target"]) if end is not None]
    if nodes is None:
        nodes = natural_order({clean_name(_text(end) or "") for end in ends} - {""})
    # In graphology, the "key" names a node, and an "id" among its attributes is only data.
    is_keyed = all(isinstance(node, dict) and "key" in node and "id" not in node for node in nodes)
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    by_index = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    ids = _pop_ids(nodes, by_index, is_keyed)
    # Older D3 files give a link's ends as indices into the list of nodes.
    by_index = by_index and not set(map(str, ends)) <= set(ids)
    for number, (id, node) in enumerate(zip(ids, nodes, strict=True), 1):
        values = {key: _scalar(value) for key, value in node.items()}
        records.add_node(id, values, ("nodes", number))
    for number, edge in enumerate(edges, 1):
        pair = edge.pop("source"), edge.pop("target")
        source, target = (ids[end] if by_index and end is not None else _text(end) for end in pair)
        own = False if edge.pop("undirected", None) is True else edge.pop("directed", None)
        values = {key: value for key, value in edge.items() if key not in ("id", "key")}
        records.add_edge((source, target), values, boolean(own), ("links", number))
    return records.draft(directed, ids_are_names=True)


def _parts(data: Any) -> tuple[list[Any] | None, list[Any], bool]:
    """Return the nodes (None if they are not listed), the edges, and whether these are directed."""
    directed = False
    for _ in range(_MAX_DEPTH):
        if isinstance(data, list):  # Cytoscape may list nodes and edges together
            nodes = [item for item in data if _is_cytoscape_node(item)]
            return nodes or None, [item for item in data if not _is_cytoscape_node(item)], directed
        if not isinstance(data, dict):
            break
        data = {key.lower(): value for key, value in data.items()}
        nodes = data.get("nodes", data.get("items", data.get("vertices")))
        edges = data.get("links") or data.get("edges", data.get("links"))
        directed = directed or _says_directed(data)
        if isinstance(nodes, dict):
            nodes = [{**(v if isinstance(v, dict) else {}), "id": k} for k, v in nodes.items()]
        if isinstance(edges, list) and isinstance(nodes, list | None):
            return nodes or None, edges, directed
        data = next((data[key] for key in _WRAPPERS if data.get(key)), data.get("data"))
    raise InputError(
        "The JSON has no list of 'links' or 'edges', so it is not a node-link network."
    )


def _says_directed(data: dict[str, Any]) -> bool:
    settings = data.get("options")
    kind = settings.get("type") if isinstance(settings, dict) else None
    is_directed_flow = data.get("flowmodel") in ("directed", "rawdir")
    return bool(boolean(data.get("directed"))) or kind in ("directed", "mixed") or is_directed_flow


def _is_cytoscape_node(item: Any) -> bool:
    if not (isinstance(item, dict) and isinstance(item.get("data"), dict)):
        return False
    is_edge = {"source", "target", "from", "to"}.intersection(_flat(item))
    return bool(item.get("group", "edges" if is_edge else "nodes") == "nodes")


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in item.items():
        if key in ("data", "attributes", "metadata", "position") and isinstance(value, dict):
            flat = {**value, **flat}
        else:
            flat[key] = value
    known = ("id", "source", "target", "from", "to")
    return {key.lower() if key.lower() in known else key: value for key, value in flat.items()}


def _edge(item: Any, number: int) -> dict[str, Any]:
    if isinstance(item, list) and len(item) in (2, 3):
        more = item[2] if len(item) == 3 else {}
        item = {
            **(more if isinstance(more, dict) else {"weight": more}),
            "source": item[0],
            "target": item[1],
        }
    if not isinstance(item, dict):
        raise InputError(f"Item {number} of the links is not an edge with a source and a target.")
    edge = _flat(item)
    if isinstance(edge.get("properties"), dict):
        edge = {**edge.pop("properties"), **edge}
    if edge.get("arrows") == "to":  # vis.js
        edge.setdefault("directed", True)
    keys = list(edge)
    others = ["from", "to"]
    if not {"source", "target", *others}.intersection(keys):
        pair = vocabulary.end_columns(keys) or vocabulary.numbered_pair(keys)
        others = [keys[k] for k in pair] if pair else others
    for end, other in zip(("source", "target"), others, strict=True):
        value = edge[end] if end in edge else edge.pop(other, None)
        # A running D3 simulation replaces the ids with the node objects.
        edge[end] = value.get("id", value.get("index")) if isinstance(value, dict) else value
    return edge


def _pop_ids(nodes: list[dict[str, Any]], by_index: bool, is_keyed: bool) -> list[str | None]:
    choices = ("key",) * is_keyed + ("id", "key") + ("name", "label") * (not by_index)
    key = next((key for key in choices if any(key in node for node in nodes)), None)
    return [_text(node.pop(key, None)) if key else str(i) for i, node in enumerate(nodes)]


def _scalar(value: Any) -> Any:
    return _text(value) if isinstance(value, list | dict) else value


def _text(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    try:
        return json.dumps(value, ensure_ascii=False)
    except RecursionError:
        raise InputError("The JSON is nested deeper than the limit.") from None
