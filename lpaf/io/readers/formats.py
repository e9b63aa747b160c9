"""Detecting a text's format from its content, since file names can be misleading."""

import re
from collections.abc import Callable

from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import Options
from lpaf.io.readers.gexf import read_gexf
from lpaf.io.readers.gml import read_gml
from lpaf.io.readers.graphml import read_graphml
from lpaf.io.readers.mtx import read_matrix_market
from lpaf.io.readers.nodelink import read_node_link
from lpaf.io.readers.pajek import read_pajek
from lpaf.support.errors import InputError

READERS: dict[str, Callable[[str, Options], Draft]] = {
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "json": read_node_link,
    "mtx": read_matrix_market,
}

_COMMENTS = r"(?:\s*+(?:[#%]|//|/\*).*+)*+\s*+"
_PROLOGUE = r"(?:\s*+(?:<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[(?s:.*?)\]\s*)?>))*+\s*+"
_SIGNATURES = {
    "mtx": r"\s*+%+\s?MatrixMarket",
    "graphml": _PROLOGUE + r"<(\w+:)?graphml\b",
    "gexf": _PROLOGUE + r"<(\w+:)?gexf\b",
    "pajek": _COMMENTS
    + r"\*\s?(network|vertices|edges|arcs|links|multilayer|intra|states|description|partition"
    + r"|vector|permutation|cluster|bipartite)(list)?(\s|$)",
    "gml": _COMMENTS
    + r'(?:(?!graph\b)\w++\s++(?:"[^"]*+"|\S++)'
    + _COMMENTS
    + r"){0,9}graph\s*+\[",
    "json": _COMMENTS + r'(\{\s*+("|\}|//|$)|\[\s*+(\{|\]|\[[^\]\n]*+\]\s*+[,\]]|\[\s*\n))',
}
_UNSUPPORTED = {
    _PROLOGUE + r"<html\b": "a web page, not a network; download the file that it links to",
    _PROLOGUE + r"<graph\b[^>]*xgmml": "Cytoscape's XGMML; export the network as GraphML",
    _PROLOGUE + r"<Workbook\b": "an XML Spreadsheet 2003; save it as .xlsx or CSV",
    r"\s*+<(\?xml|!DOCTYPE|\w+\s[^>]*xmlns)": "XML, but neither GraphML nor GEXF; save it as one",
    _COMMENTS + r"(strict\s+)?(di)?graph\b[^\n{,;]*+\s*+\{": "Graphviz's DOT; save it as GML",
    r"\s*+dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\s*=)": "UCINET's DL; save it as Pajek or as a table",
    r"\s*+\*(node|tie) (data|properties)": "NetDraw's VNA; save it as Pajek",
    _COMMENTS + r"LEDA\.GRAPH": "LEDA's format; save it as GML or GraphML",
    r"\s*+\(tlp\b": "Tulip's TLP; save it as GML",
    r"(?:c(?: .*+)?\n)*+p \w++ +\d++ +\d++ *\n": "DIMACS; save it as a list of edges",
    r">>(di)?(graph|sparse)6<<": "graph6 or sparse6; load it with networkx, and pass the graph",
    r"\s*+(flowchart|graph) (TD|TB|LR|RL|BT)\b": "a Mermaid diagram; keep only the lines 'a --> b'",
    r"\s*+@(prefix|base) |<\w++:\S+> <\w++:\S+> .+ \.\s*\n": "RDF; save its links as CSV",
    r"(?:#.*+\n)*?# *(node_id|path)\b.*\bflow\b": (
        "a partition from Infomap, not a network; open the network, and attach this as its groups"
    ),
    r"\s*+nodedef>": "GDF; save it as GEXF or GraphML",
    r"([01] .*+\n)(\d++ .*+\n)++# *+\n": "Trivial Graph Format; save it as GML or GraphML",
    r"(?:# \S++\n(?:[^#\s]\S*+(?: [\d.]++)?+\n)++){3}": "LGL; save it as GML or GraphML",
    r"\s*+\[,1\]": "a matrix as R prints it; save it with write.csv",
    r"version https://git-lfs": "a Git LFS pointer, not the file itself",
}


def format_of(text: str) -> str | None:
    """Return the name of the text's format, or None if it should be read as a table."""
    start = text[:50_000]
    for format, signature in _SIGNATURES.items():
        if re.match(signature, start, re.IGNORECASE):
            return format
    for signature, what in _UNSUPPORTED.items():
        if re.match(signature, start, re.IGNORECASE):
            raise InputError(f"This is {what}.")
    return None
