"""The network as GraphML, with each node's community and position."""

from collections.abc import Iterator

from lpaf.core.network import edge_triples
from lpaf.io.writers.names import text_names
from lpaf.io.writers.xmltext import DECLARATION, Column, escaped, node_columns, positions
from lpaf.runs.result import Result


def write_graphml(result: Result) -> Iterator[str]:
    network = result.network
    names = [escaped(name) for name in text_names(network)]
    points = positions(result)
    # Gephi finds labels, positions and weights by a key's id, not by its name.
    keys = {
        "label": Column("label", "string", list(names)),
        **{a: Column(a, "double", [repr(p[k]) for p in points]) for k, a in enumerate("xy")},
        **{f"d{k}": column for k, column in enumerate(node_columns(result))},
    }
    yield DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for id, (title, kind, _) in keys.items():
        yield f'  <key id="{id}" for="node" attr.name="{title}" attr.type="{kind}"/>\n'
    if network.weighted:
        yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield f'  <graph edgedefault="{"directed" if network.directed else "undirected"}">\n'
    for i, name in enumerate(names):
        values = ((id, column.texts[i]) for id, column in keys.items())
        data = "".join(f'<data key="{id}">{text}</data>' for id, text in values if text is not None)
        yield f'    <node id="{name}">{data}</node>\n'
    for u, v, weight in edge_triples(network):
        data = f'<data key="weight">{weight!r}</data>' if network.weighted else ""
        yield f'    <edge source="{names[u]}" target="{names[v]}">{data}</edge>\n'
    yield "  </graph>\n</graphml>\n"
