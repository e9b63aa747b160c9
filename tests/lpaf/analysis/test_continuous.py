import math
from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import lpaf
from lpaf import analysis
from lpaf.analysis.attribute_kinds import possible_kinds

rng = np.random.default_rng(1)


def with_values(values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, {i: x for i, x in enumerate(values) if x is not None}, "age")
    return graph


@given(st.lists(st.tuples(st.integers(0, 2), st.none() | st.integers(-50, 50)), max_size=20))
def test_the_distribution_is_numpys(rows):
    labels, values = zip((0, 7), *rows, strict=True)
    table = analysis.distribution(with_values(values), labels, "age")
    for number, label in enumerate(sorted(set(labels))):
        own = [x for k, x in zip(labels, values, strict=True) if k == label and x is not None]
        expected = (
            [*np.percentile(own, [0, 25, 50, 75, 100]), np.mean(own)] if own else [np.nan] * 6
        )
        found = table.loc[number, ["min", "q1", "median", "q3", "max", "mean"]].tolist()
        assert table.loc[number, "nodes"] == len(own)
        assert found == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize("scale", [1, 1e300, 1e-300])
def test_the_variance_explained_follows_from_scipys_anova(scale):
    values = np.random.default_rng(2).normal(size=(4, 6)) + np.arange(4)[:, None]
    f = stats.f_oneway(*values).statistic
    graph = with_values((scale * values).ravel().tolist())
    explained = analysis.variance_explained(graph, np.arange(24) // 6, "age")
    assert explained == pytest.approx((f - 1) / (f + 20 / 3))


def test_chance_explains_no_variance_on_average():
    graph = with_values([1, 2, 4, 8, 30])
    dealings = set(permutations([0, 0, 1, 1, 2]))
    shares = [analysis.variance_explained(graph, labels, "age") for labels in dealings]
    assert np.mean(shares) == pytest.approx(0, abs=1e-12)
    assert max(shares) > 0.9


@pytest.mark.parametrize(("values", "labels"), [([3, 3, 3], [0, 0, 1]), ([1, 2, None], [0, 1, 1])])
def test_the_variance_explained_may_be_undefined(values, labels):
    assert math.isnan(analysis.variance_explained(with_values(values), labels, "age"))


@pytest.mark.parametrize(
    ("values", "attribute", "message"),
    [
        ([1, "old"], "age", "node 1 has 'old', which is no number"),
        ([math.inf, 10**400], "age", "No node has a number for 'age'"),
        ([1, 2], "size", "no attribute 'size'; they have 'age'"),
    ],
)
def test_what_is_not_continuous_is_refused(values, attribute, message):
    for function in (analysis.distribution, analysis.variance_explained, lpaf.plot.distribution):
        with pytest.raises(lpaf.InputError, match=message):
            function(with_values(values), [0, 1], attribute)


@pytest.mark.parametrize(
    ("name", "values", "kind"),
    [
        ("noise", rng.random(100), "continuous"),
        ("noise", rng.random(100).round(1).astype(str), "continuous"),
        ("noise", rng.integers(0, 100, 100), "continuous"),
        ("Alter", rng.integers(18, 70, 100), "continuous"),
        ("testScore", rng.integers(0, 11, 100), "continuous"),
        ("wealth", rng.permutation(10**5)[:100], "continuous"),
        ("value", np.arange(100) % 12, "groups"),
        ("value", np.arange(100) % 12 * 1.0, "groups"),
        ("value", np.arange(100) % 40 + 1, "groups"),
        ("room", np.arange(100) % 5 * 101, "groups"),
        ("team_id", rng.integers(100, 140, 100), "groups"),
        ("agent", ["007", "008", "009", "007"], "groups"),
        ("age", [True, False, True], "groups"),
        ("ID", rng.permutation(10**5)[:100], None),
        ("row", np.arange(100), None),
        ("student", 20_230_000 + rng.permutation(5000)[:100], None),
        ("x", rng.random(100), None),
        ("name", list("abcdef"), None),
    ],
)
def test_what_an_attribute_is_taken_for(name, values, kind):
    assert next(iter(possible_kinds(name, np.asarray(values).tolist())), None) == kind


def test_the_box_plots_hold_the_table_and_keep_names_as_text(tmp_path):
    graph = nx.barbell_graph(4, 0)
    nx.set_node_attributes(graph, {node: node**2 for node in range(7)}, "$a$")
    result = lpaf.detect(graph, seed=1).rename({1: "$x$ <b>"})
    table = analysis.distribution(graph, result, "$a$")
    figure = lpaf.plot.distribution(graph, result, "$a$")
    assert table["name"].tolist() == ["", "$x$ <b>"]
    assert figure.Rectangles.I["x1"].tolist() == table["q3"].tolist() == [5.25, 30.5]
    assert len(figure.Points.I) == 7
    lpaf.write(figure, tmp_path / "boxes.svg")
    assert ">$x$ &lt;b&gt;<" in (tmp_path / "boxes.svg").read_text()
