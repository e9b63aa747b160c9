import gzip
import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.filtering import unfiltered
from lpaf.core.network import edge_triples
from lpaf.drawing.placement import place
from lpaf.io.parsing.options import Limits
from lpaf.io.study import read_study
from lpaf.io.writers.study import write_study
from tests.strategies import filters, graphs, seeds

texts = st.text(st.characters(), max_size=6)
node_names = texts | st.integers() | st.tuples(st.integers(0, 3), texts) | st.floats(0, 1)
values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | texts,
    lambda inner: st.lists(inner, max_size=2) | st.tuples(inner) | st.dictionaries(texts, inner),
    max_leaves=3,
)


def saved(result, format="lpaf"):
    lpaf.write(result, file := io.BytesIO(), format=format)
    return file.getvalue()


def opened(data):
    return lpaf.read_result(io.BytesIO(data))


def contents(network):
    """By `repr`, NaN equals NaN and 1 differs from 1.0 and True."""
    edges = list(edge_triples(network))
    return repr((network.nodes, network.directed, edges, network.attributes, network.notes))


@st.composite
def results(draw):
    graph = draw(graphs())
    n = len(graph)
    for title in draw(st.lists(texts, max_size=2)):
        nx.set_node_attributes(graph, {node: draw(values) for node in graph}, title)
    names = draw(st.lists(node_names, min_size=n, max_size=n, unique=True))
    network = as_network(nx.relabel_nodes(graph, dict(enumerate(names))))
    for chosen in draw(st.lists(filters, max_size=2)):
        network = network.filter(**chosen.arguments())
    options = draw(
        st.sampled_from(
            [
                {},
                {"method": "lpa"},
                {"weight": None},
                {"markov_time": 0.7},
                {"method": "lpaf-refined", "effort": 2, "markov_time": 3},
                {"initial": ["ab"[k % 2] for k in range(network.n_nodes)]},
            ]
        )
    )
    result = lpaf.detect(network, seed=draw(seeds), **options)
    named = draw(st.sets(st.integers(0, len(result.communities) - 1)))
    return result.rename({number: f"{number} {draw(texts)}" for number in named})


@given(results())
def test_saving_and_opening_round_trips(result):
    again = opened(data := saved(result))
    assert contents(again.network) == contents(result.network)
    assert contents(lpaf.read(io.BytesIO(data))) == contents(result.network)
    (original, chosen), (before, wanted) = unfiltered(again.network), unfiltered(result.network)
    assert (contents(original), chosen) == (contents(before), wanted)
    for field in ("communities", "names", "codelength", "method", "seed", "markov_time"):
        assert getattr(again, field) == getattr(result, field)
    assert lpaf.read_partition(io.BytesIO(data)) == dict(
        zip(again.network.nodes, result.labels, strict=True)
    )
    assert saved(again) == data


def stop_at_a_merge(event):
    if event.kind == "merge":
        raise lpaf.Stop


@pytest.mark.parametrize("options", [{"hook": stop_at_a_merge}, {"initial": [0, 1] * 17}])
def test_an_opened_result_has_the_events_of_the_saved_one(options):
    result = lpaf.detect(lpaf.load("karate"), seed=40, **options)
    assert saved(opened(saved(result)), "jsonl") == saved(result, "jsonl")


def test_dragged_places_are_the_positions_of_the_opened_result():
    result = lpaf.detect(lpaf.load("karate"), seed=1)
    points = place(result.network).points[::-1]
    again = opened(b"".join(write_study(result, {"layout": points})))
    for each in (again, opened(saved(again))):
        assert place(each.network).points == pytest.approx(points, abs=1e-4)


def test_a_table_attached_after_the_filter_is_saved_too():
    close = lpaf.load("lesmis").filter(min_weight=3, largest_component=True)
    table = io.StringIO("node,role\nValjean,hero\nCosette,hero\nJavert,foe")
    network = lpaf.read(io.BytesIO(saved(lpaf.detect(close, seed=1))), groups=table)
    again = opened(gzip.compress(saved(lpaf.detect(network, seed=1)))).network
    assert again.to_networkx().nodes["Javert"]["role"] == "foe"
    assert contents(again) == contents(network)


STUDY = saved(lpaf.detect(lpaf.load("karate").filter(strongest=3), seed=1).rename({0: "A"}))
MEMBERS = {
    each.filename: json.loads(zipfile.ZipFile(io.BytesIO(STUDY)).read(each))
    for each in zipfile.ZipFile(io.BytesIO(STUDY)).infolist()
}
AMID_NETWORK = STUDY.index(b"network.json") + 100
FIELDS = [(member, field) for member in MEMBERS for field in MEMBERS[member]]


def edited(member, **changes):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, fields in MEMBERS.items():
            archive.writestr(name, json.dumps(fields | changes if name == member else fields))
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (STUDY[:-200], "damaged: the archive is cut short"),
        (STUDY[:AMID_NETWORK] + bytes(9) + STUDY[AMID_NETWORK + 9 :], "damaged: its network.json"),
        (edited("lpaf-study.json", version=2), "version 2 .* a newer lpaf"),
        (edited("lpaf-study.json", method="os.system"), "'method' in its .*no method"),
        (edited("lpaf-study.json", names={"9": "B"}), "'names' in its lpaf-study.json"),
        (edited("network.json", targets=[34] * 78), "'targets' in its network.json"),
        (edited("network.json", weights=[-1] * 78), "'weights' in its .* has weight -1"),
        (edited("network.json", nodes=["a"] * 34), "'nodes' in its network.json"),
        (edited("partition.json", labels=[0] * 33), "'labels' in its partition.json"),
        (edited("places.json", layout=[[np.nan, 0]] * 34), "'layout' in its places.json"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("reader", [lpaf.read, lpaf.read_partition, lpaf.read_result])
def test_a_damaged_or_newer_study_gets_a_clear_message(reader, data, message):
    with pytest.raises(lpaf.InputError, match=message):
        reader(io.BytesIO(data))


@settings(max_examples=300)
@given(st.sampled_from(FIELDS), values)
def test_any_value_in_any_field_is_refused_or_gives_a_usable_result(place, value):
    member, field = place
    try:
        result = opened(edited(member, **{field: value}))
    except lpaf.InputError:
        return
    assert opened(saved(result)).communities == result.communities
    assert f"{len(result.communities)} communit" in lpaf.cite(result)


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        (Limits(nodes=33), "34 nodes, more than"),
        (Limits(megabytes=1), "Unpacked, .* limit of 1 MB"),
    ],
)
def test_the_usual_limits_apply(limits, message):
    with pytest.raises(lpaf.InputError, match=message):
        read_study(edited("network.json", notes=[" " * 10**6]), limits)


def test_another_file_is_not_taken_for_a_study():
    with pytest.raises(lpaf.InputError, match="not a study"):
        opened(b"a,b\nb,c")


def test_a_study_opens_without_the_package_of_its_method(monkeypatch):
    from lpaf.methods.registry import METHODS

    data = saved(result := lpaf.detect(lpaf.load("karate"), seed=1, method="infomap"))
    monkeypatch.setitem(METHODS, "infomap", METHODS["infomap"]._replace(run=None, check=None))
    assert opened(data).communities == result.communities


def test_a_stored_study_of_version_1_opens():
    result = lpaf.read_result(Path(__file__).with_name("studies") / "version-1.lpaf")
    network = lpaf.load("lesmis").filter(min_weight=2, largest_component=True)
    assert contents(result.network) == contents(
        replace(network, attributes=result.network.attributes)
    )
    assert result.network.attributes["x"] == pytest.approx(network.attributes["x"])
    assert result.communities == lpaf.detect(network, seed=3, markov_time=1.5).communities
    assert result.names == {0: "Les Amis de l’ABC"}


def test_l_comes_back_to_its_last_digit():
    results = [lpaf.detect(lpaf.load("celegans"), seed=seed) for seed in range(8)]
    assert [opened(saved(each)).codelength for each in results] == [x.codelength for x in results]
