import networkx as nx
from hypothesis import strategies as st

from lpaf.core.filtering import Filter

seeds = st.integers(0, 2**32)
filters = st.builds(
    Filter,
    min_weight=st.none() | st.just(1) | st.floats(0, 30),
    strongest=st.none() | st.integers(1, 4),
    self_loops=st.booleans(),
    largest_component=st.booleans(),
)


@st.composite
def graphs(draw, directed=None, weighted=None, loops=True, least_edges=0):
    """Small graphs, often with isolated nodes, self-loops and several components."""
    n = draw(st.integers(2, 12))
    graph = nx.empty_graph(n, nx.DiGraph if _either(draw, directed) else nx.Graph)
    weights = st.floats(0.01, 50) if _either(draw, weighted) else st.just(1)
    ends = st.tuples(st.integers(0, n - 1), st.integers(0, n - 1))
    if not loops:
        ends = ends.filter(lambda pair: pair[0] != pair[1])
    size = draw(st.integers(least_edges, 3 * n))
    for u, v in draw(st.lists(ends, min_size=size, max_size=size)):
        graph.add_edge(u, v, weight=draw(weights))
    return graph


@st.composite
def partitioned_graphs(draw, **kinds):
    graph = draw(graphs(**kinds))
    return graph, draw(st.lists(st.integers(0, 3), min_size=len(graph), max_size=len(graph)))


def _either(draw, choice):
    return draw(st.booleans()) if choice is None else choice
