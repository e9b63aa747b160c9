import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given

import lpaf
from lpaf.core.convert import as_network
from tests.lpaf.io.aids import edges
from tests.strategies import graphs, seeds

pytestmark = pytest.mark.filterwarnings("error::lpaf.InputWarning")

PATH = pd.DataFrame([[0, 1, 0], [1, 0, 2], [0, 2, 0]], [*"abc"], [*"abc"])


@given(graphs(), seeds)
def test_a_named_matrix_is_its_graph_in_any_order_of_columns(graph, seed):
    graph = nx.relabel_nodes(graph, "n{}".format)
    frame = nx.to_pandas_adjacency(graph)
    assume(frame.equals(frame.T) != graph.is_directed())
    network = as_network(frame.sample(frac=1, axis=1, random_state=seed % 2**32))
    assert network.directed == graph.is_directed()
    assert nx.utils.graphs_equal(network.to_networkx(), graph)


@given(graphs(directed=False))
def test_an_array_is_its_graph_and_so_is_its_frame(graph):
    array = nx.to_numpy_array(graph)
    for source in (array, pd.DataFrame(array)):
        assert nx.utils.graphs_equal(as_network(source).to_networkx(), graph)


@pytest.mark.parametrize(
    "frame",
    [
        PATH.where(np.triu(np.ones((3, 3), bool), 1)),
        PATH.mask(np.eye(3, dtype=bool)),
        PATH.astype(pd.SparseDtype(float, 0)),
        pd.read_csv(io.StringIO(PATH.to_csv())),
        PATH.stack().unstack().rename_axis(index="from", columns="to"),
    ],
    ids=["half", "no diagonal", "sparse", "names in a column", "titled axes"],
)
def test_the_usual_matrices_need_no_options(frame):
    assert edges(as_network(frame)) == "a-b b-c:2"


def test_numbers_in_the_index_match_the_text_in_a_header_that_was_read_from_csv():
    text = PATH.set_axis([7, 8, 9]).set_axis([7, 8, 9], axis=1).to_csv()
    assert as_network(pd.read_csv(io.StringIO(text), index_col=0)).nodes == (7, 8, 9)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (PATH[:2], "has a column 'c' and no row"),
        (PATH[["a", "b"]], "has a row 'c' and no column"),
        (PATH.set_axis([*"aab"]), "2 rows called 'a'"),
        (PATH.replace(2, -2), "Row 'c', column 'b': the weight -2 is negative"),
        (PATH.replace(2, np.nan), "Row 'c', column 'b' has no value"),
        (pd.crosstab(pd.Series([1, 2, 3, 4]), pd.Series([2, 3, 5, 5])), "row '1' and no column"),
        (np.ones((5, 3)), "5 × 3. If each row is an edge"),
        (np.ones(4), "1-dimensional"),
        (np.array([[0, -1], [-1, 0]]), "from 0 to 1 has weight -1"),
        (np.array([["a", "b"], ["c", "d"]]), "must be numbers"),
    ],
)
def test_a_bad_matrix_is_refused_with_the_place(source, message):
    with pytest.raises(lpaf.InputError, match=message):
        lpaf.detect(source)


def test_three_unnamed_rows_of_three_warn_until_the_format_is_given():
    frame = pd.DataFrame([(0, 1, 2), (1, 2, 3), (2, 0, 1)])
    with pytest.warns(lpaf.InputWarning, match="may be an adjacency matrix"):
        assert edges(as_network(frame)) == "0-1:2 0-2 1-2:3"
    assert edges(lpaf.read(frame, format="matrix")) == "0>1 0>2:2 1>0 1>1:2 1>2:3 2>0:2 2>2"
