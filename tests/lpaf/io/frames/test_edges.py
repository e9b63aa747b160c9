import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from tests.lpaf.io.aids import edges
from tests.strategies import graphs, seeds

pytestmark = pytest.mark.filterwarnings("error::lpaf.InputWarning")

KARATE = nx.to_pandas_edgelist(nx.karate_club_graph())
MAIL = pd.DataFrame({"source": [*"abc"], "target": [*"bcd"], "weight": [1, 2, 3]}, [10, 20, 30])
NAMES = [
    st.integers(),
    st.text("07aé<&", min_size=1),
    st.tuples(st.integers(0, 9), st.text("ab")),
    st.dates(),
    st.integers(0, 50) | st.text("ab", min_size=1),
]


def is_karate(network):
    return edges(network) == edges(as_network(nx.karate_club_graph()))


@given(graphs(least_edges=1), seeds)
def test_a_frame_is_the_graph_that_networkx_makes_of_it(graph, seed):
    frame = nx.to_pandas_edgelist(graph).sample(frac=1, random_state=seed % 2**32)
    expected = nx.from_pandas_edgelist(frame, edge_attr="weight", create_using=type(graph))
    network = lpaf.read(frame, directed=graph.is_directed())
    assert nx.utils.graphs_equal(network.to_networkx(), expected)


@given(graphs(directed=False, least_edges=1), seeds)
def test_a_frame_and_its_csv_file_give_the_same_run(graph, seed):
    frame = nx.to_pandas_edgelist(graph)
    file = lpaf.read(io.StringIO(frame.to_csv(index=False)))
    ours, theirs = (lpaf.detect(each, seed=seed) for each in (frame, file))
    assert ours.to_series().rename(str).to_dict() == theirs.to_series().to_dict()


@given(
    graphs(directed=False, least_edges=1),
    st.one_of(st.lists(name, min_size=12, max_size=12, unique=True) for name in NAMES),
)
def test_a_result_joins_back_onto_the_frame(graph, names):
    frame = nx.to_pandas_edgelist(nx.relabel_nodes(graph, dict(enumerate(names))))
    before = frame.copy()
    result = lpaf.detect(frame, seed=1)
    number = {node: k for k, nodes in enumerate(result.communities) for node in nodes}
    assert set(number) == {*frame["source"], *frame["target"]}
    for table in (result.to_series(), lpaf.analysis.node_table(frame, result)):
        joined = frame.join(table, on="source")
        assert joined["community"].tolist() == [number[node] for node in frame["source"]]
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize(
    "frame",
    [
        KARATE[["weight", "target", "source"]],
        KARATE.set_axis(["a", "b", "n"], axis=1),
        KARATE.set_axis([f"e{i}" for i in KARATE.index]),
        KARATE.assign(kind="friend", when=pd.Timestamp("1972")),
        KARATE.groupby(["source", "target"]).sum(),
        KARATE.astype("category"),
        KARATE.astype(object),
        KARATE.astype({"weight": str, "target": float}),
        KARATE.convert_dtypes(),
        pd.DataFrame(KARATE.to_numpy()),
    ],
)
def test_the_usual_frames_need_no_options(frame):
    network = as_network(frame)
    assert is_karate(network)
    assert set(map(type, network.nodes)) == {int}


def test_chosen_columns_override_the_guess():
    frame = MAIL.assign(n=[4, 5, 6])
    network = lpaf.read(frame, columns=("target", "source", "n"), directed=True)
    assert edges(network) == "b>a:4 c>b:5 d>c:6"
    assert edges(lpaf.read(frame, columns=("source", "target"))) == "a-b b-c c-d"
    assert edges(lpaf.read(frame.set_axis([3, 2, 1, 0], axis=1), columns=(3, 2, 1))) == (
        "a-b b-c:2 c-d:3"
    )


def test_repeated_rows_count_as_pandas_counts_them():
    log = KARATE.loc[KARATE.index.repeat(KARATE["weight"]), ["source", "target"]]
    assert not as_network(log).weighted
    assert is_karate(lpaf.read(log, count_repeats=True))
    assert is_karate(as_network(log.value_counts().reset_index()))


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (MAIL[["source"]], "only the column 'source'"),
        (MAIL[:0], "no rows"),
        (MAIL.assign(target=["b", None, "d"]), "Row 20 has no target in the column 'target'"),
        (MAIL.assign(source=[1, 2, np.nan]), "Row 30 has no source"),
        (MAIL.assign(source=["a", " ", "c"]), "Row 20 has no source"),
        (MAIL.assign(target=[["b"], ["c"], ["d"]]), "column 'target' .* frame.explode"),
        (MAIL.assign(weight=[1, -2, 3]), "Row 20, column 'weight': the weight -2 is negative"),
        (MAIL.assign(weight=[1, 2, np.inf]), "Row 30, column 'weight': .* infinite"),
        (MAIL.assign(weight=[1, "many", 3]), "Row 20, column 'weight': the weight 'many'"),
        (pd.DataFrame({"height": [1.7, 1.8, 1.6], "age": [30, 41, 25]}), "column 'height'"),
    ],
)
def test_a_frame_that_is_no_network_is_refused_with_the_place(frame, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.detect(frame)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": ("source", "to")}, "no column 'to'; the table has 'source'"),
        ({"separator": ";"}, "separator is for files"),
        ({"format": "gml"}, "'edges' or 'matrix'"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(options, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.read(MAIL, **options)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (MAIL.assign(weight=[1, None, 3]), "'weight' has no value for 1 edge"),
        (MAIL.assign(source=["a", "b ", "c"]), "'b' and 'b ' look alike"),
        (pd.DataFrame({"source": [1, 2], "target": ["2", "3"]}), "2 and '2' look alike"),
        (KARATE.set_axis(["u", "v", "meetings"], axis=1), "'meetings' were taken for weights"),
    ],
)
def test_a_doubtful_guess_warns(frame, message):
    with pytest.warns(lpaf.InputWarning, match=message):
        lpaf.detect(frame)


def test_the_keys_of_a_multigraph_are_not_offered_as_weights():
    frame = nx.to_pandas_edgelist(nx.MultiGraph(["ab", "ab", "bc"]), edge_key="key")
    assert edges(as_network(frame)) == "a-b b-c"
