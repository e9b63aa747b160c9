"""The network as GEXF 1.2, with each node's community, position and colour."""

from collections.abc import Iterator

from lpaf.core.network import edge_triples
from lpaf.drawing.palette import result_colours
from lpaf.io.writers.names import text_names
from lpaf.io.writers.stamp import describe_run
from lpaf.io.writers.xmltext import DECLARATION, escaped, node_columns, positions
from lpaf.runs.result import Result

_NAMESPACE = "http://www.gexf.net/1.2draft"


def write_gexf(result: Result) -> Iterator[str]:
    network = result.network
    names = [escaped(name) for name in text_names(network)]
    columns, colours = node_columns(result), result_colours(result)
    yield DECLARATION + f'<gexf xmlns="{_NAMESPACE}" xmlns:viz="{_NAMESPACE}/viz" version="1.2">\n'
    yield f"  <meta><creator>lpaf</creator><description>{escaped(describe_run(result))}"
    yield "</description></meta>\n"
    yield f'  <graph defaultedgetype="{"directed" if network.directed else "undirected"}">\n'
    yield '    <attributes class="node">\n'
    for k, (title, kind, _) in enumerate(columns):
        yield f'      <attribute id="d{k}" title="{title}" type="{kind}"/>\n'
    yield "    </attributes>\n    <nodes>\n"
    for i, (name, (x, y)) in enumerate(zip(names, positions(result), strict=True)):
        texts = enumerate(column.texts[i] for column in columns)
        values = "".join(f'<attvalue for="d{k}" value="{t}"/>' for k, t in texts if t is not None)
        r, g, b = bytes.fromhex(colours[result.labels[i]][1:])
        yield f'      <node id="{name}" label="{name}"><attvalues>{values}</attvalues>'
        yield f'<viz:color r="{r}" g="{g}" b="{b}"/><viz:position x="{x!r}" y="{y!r}" z="0.0"/>'
        yield "</node>\n"
    yield "    </nodes>\n    <edges>\n"
    for id, (u, v, weight) in enumerate(edge_triples(network)):
        attribute = f' weight="{weight!r}"' if network.weighted else ""
        yield f'      <edge id="{id}" source="{names[u]}" target="{names[v]}"{attribute}/>\n'
    yield "    </edges>\n  </graph>\n</gexf>\n"
