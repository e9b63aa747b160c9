"""GML, as far as the bundled networks use it: one key and value a line."""

import html
from typing import Any

import numpy as np

from lpaf.network import Edges, Network, build_network


def read_gml(text: str) -> Network:
    graph: dict[str, Any] = {"node": [], "edge": []}
    record = graph
    for line in text.splitlines()[1:]:
        key, _, value = line.strip().partition(" ")
        if value == "[":
            graph[key].append(record := {})
        elif key != "]":
            record[key] = html.unescape(value[1:-1]) if value[0] == '"' else float(value)
    nodes, edges = graph["node"], graph["edge"]
    return build_network(
        [node["label"] for node in nodes],
        Edges(
            np.array([edge["source"] for edge in edges], np.int32),
            np.array([edge["target"] for edge in edges], np.int32),
            np.array([edge.get("weight", 1.0) for edge in edges]),
        ),
        directed=bool(graph.get("directed")),
        attributes={
            key: [node[key] for node in nodes] for key in nodes[0] if key not in ("id", "label")
        },
    )
