"""Prints results that need every kernel, to compare a run with Numba against one without."""

import io
import json

import networkx as nx

import lpaf
from lpaf import analysis
from lpaf.methods.registry import METHODS

TABLE = b'from,to,weight\n"a, b",c,2\nc,d,1\nd,"a, b",3\nd,e,1\ne,f,2\nf,g,2\ng,e,1\ng,h,0.5\n'


def results():
    table = lpaf.read(io.BytesIO(TABLE), directed=True)
    karate = lpaf.load("karate")
    found = {"table": list(table.nodes)}
    for name, network in {"table": table, "karate": karate}.items():
        for method in METHODS:
            result = lpaf.detect(network, seed=1, method=method)
            found[f"{name} {method}"] = [*result.labels.tolist(), round(result.codelength, 9)]
        found[f"{name} events"] = [str(event) for event in lpaf.steps(network, seed=2)]
    tree = analysis.hierarchy(nx.ring_of_cliques(8, 3), seed=1, markov_time=0.5)
    found["tree"] = [*map(list, tree.paths), round(tree.codelength, 9)]
    result = lpaf.detect(karate, seed=1)
    found["nodes"] = analysis.node_table(karate, result).round(9).to_csv()
    found["stability"] = round(analysis.stability(analysis.runs(karate, range(4))).mean_voi, 9)
    for layout in ("communities", "force"):
        places = lpaf.positions(lpaf.detect(table, seed=1), layout=layout)
        found[layout] = [[round(x, 6) for x in place] for place in places.values()]
    return found


if __name__ == "__main__":
    print(json.dumps(results()))
