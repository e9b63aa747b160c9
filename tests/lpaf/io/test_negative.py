import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import io as scipy_io
from scipy import sparse

import lpaf
from lpaf.io.parsing.options import NegativeWeights
from tests.lpaf.io.aids import edges, read, read_with_doubts

REMEDIES = {"drop": lambda values: np.clip(values, 0, None), "absolute": np.abs}
NAMES = ["age", "height", "weight", "income", "score", "sleep"]
CORRELATIONS = pd.DataFrame(np.random.default_rng(1).normal(size=(9, 6)), columns=NAMES).corr()
CORRELATIONS = CORRELATIONS.round(3)
LOWER = np.tri(6, dtype=bool)


def weights_of(network):
    return nx.to_numpy_array(network.to_networkx())


def saved(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


MATRICES = {
    "frame": CORRELATIONS,
    "frame of text": CORRELATIONS.astype(str),
    "half a frame": CORRELATIONS.where(LOWER),
    "pandas": CORRELATIONS.to_csv(),
    "write.csv": CORRELATIONS.to_csv(quoting=2, float_format="%g"),
    "write.table": CORRELATIONS.to_csv(sep=" ", index_label=False),
    "decimal commas": CORRELATIONS.to_csv(sep=";", decimal=",", float_format="%.3f"),
    "true minus": CORRELATIONS.to_csv(sep="\t").replace("-", "−"),
    "lower half": CORRELATIONS.where(LOWER).to_csv(),
    "upper half": CORRELATIONS.where(LOWER.T).to_csv(na_rep="NA"),
    "header only": CORRELATIONS.to_csv(index=False),
    "savetxt": saved(lambda file: np.savetxt(file, CORRELATIONS)),
    "aligned": CORRELATIONS.to_string(),
    "Excel": saved(CORRELATIONS.to_excel),
    "dense mtx": saved(lambda file: scipy_io.mmwrite(file, CORRELATIONS.to_numpy())),
    "sparse mtx": saved(lambda file: scipy_io.mmwrite(file, sparse.coo_array(CORRELATIONS))),
}


@pytest.mark.parametrize("kind", MATRICES)
def test_a_correlation_matrix_is_refused_with_two_remedies_that_work(kind):
    source = MATRICES[kind]
    reader = lpaf.read if isinstance(source, pd.DataFrame) else read
    with pytest.raises(NegativeWeights, match=r"^(Line|Row) .*with the option 'negative'") as error:
        reader(source)
    assert "ignor" not in str(error.value)
    n_negative = (CORRELATIONS < 0).to_numpy().sum() // 2
    for negative, remedy in REMEDIES.items():
        network = reader(source, negative=negative)
        assert not network.directed
        assert weights_of(network) == pytest.approx(remedy(CORRELATIONS.to_numpy()))
        assert f" {n_negative} edges of negative weight." in " ".join(network.notes)


SIGNED = nx.Graph()
SIGNED.add_weighted_edges_from(
    [("a", "b", 2.5), ("b", "c", -1.5), ("a", "c", 3.0), ("c", "d", -4.0)]
)
SIGNED_FILES = {
    "csv": nx.to_pandas_edgelist(SIGNED).to_csv(index=False),
    "signs under any title": "source,target,r,p\na,b,2.5,1\nb,c,-1.5,1\na,c,3,1\nc,d,-4,1",
    "commas": "a;b;2,5\nb;c;−1,5\na;c;3\nc;d;-4",
    "networkx": "\n".join(nx.generate_edgelist(SIGNED)),
    "gml": "\n".join(nx.generate_gml(SIGNED)),
    "gml with any title": "\n".join(nx.generate_gml(SIGNED)).replace("weight", "sign"),
    "graphml": "\n".join(nx.generate_graphml(SIGNED)),
    "gexf": "\n".join(nx.generate_gexf(SIGNED)),
    "pajek": "\n".join(nx.generate_pajek(SIGNED)),
    "json": json.dumps(nx.node_link_data(SIGNED, edges="links")),
    "matrix": nx.to_pandas_adjacency(SIGNED).to_csv(),
}


@pytest.mark.parametrize("kind", SIGNED_FILES)
def test_every_format_takes_the_option(kind):
    text = SIGNED_FILES[kind]
    dropped = read(text, negative="drop")
    assert (edges(dropped), dropped.nodes) == ("a-b:2.5 a-c:3", tuple("abcd"))
    assert "Dropped 2 edges of negative weight." in dropped.notes
    assert edges(read(text, negative="absolute")) == "a-b:2.5 a-c:3 b-c:1.5 c-d:4"
    assert edges(read(text, negative="drop", ignore_weights=True)) == "a-b a-c"
    assert edges(read(text, ignore_weights=True)) == "a-b a-c b-c c-d"


def test_each_row_is_treated_before_repeats_add_up():
    text = "a,b,3\nb,a,-1\nb,c,\nc,d,-2"
    assert edges(read_with_doubts(text, negative="drop")[0]) == "a-b:3 b-c"
    assert edges(read_with_doubts(text, negative="absolute")[0]) == "a-b:4 b-c c-d:2"


def test_a_wrong_choice_and_an_infinite_weight_are_errors():
    with pytest.raises(lpaf.InputError, match="choose 'drop' or 'absolute', not 'abs'"):
        read("a,b,-1", negative="abs")
    with pytest.raises(lpaf.InputError, match="-inf is infinite"):
        lpaf.read(pd.DataFrame({"from": ["a"], "to": ["b"], "w": [-np.inf]}), negative="drop")


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.sampled_from(list(REMEDIES)), st.booleans())
def test_a_signed_matrix_reads_like_the_matrix_after_the_remedy(seed, negative, is_symmetric):
    values = np.random.default_rng(seed).integers(-3, 4, (6, 6))
    frame = pd.DataFrame(values + values.T * is_symmetric, NAMES, NAMES)
    expected = edges(read(REMEDIES[negative](frame).to_csv()))
    assert edges(read(frame.to_csv(), negative=negative)) == expected
    assert edges(lpaf.read(frame, negative=negative)) == expected


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.sampled_from([1, 5, 0.25]), st.sampled_from(" ,\t"), st.booleans())
def test_signs_do_not_change_which_columns_are_taken(seed, size, separator, has_header):
    rng = np.random.default_rng(seed)
    frame = nx.to_pandas_edgelist(nx.gnm_random_graph(12, 30, seed=seed)).sample(30, random_state=1)
    weights = size * rng.choice([-1, 1], 30) * (1 if size == 1 else rng.integers(1, 4, 30))
    signed, plain = (
        frame.assign(weight=each).to_csv(sep=separator, header=has_header, index=False)
        for each in (weights, np.abs(weights))
    )
    assert edges(read_with_doubts(signed, negative="absolute")[0]) == edges(
        read_with_doubts(plain)[0]
    )
