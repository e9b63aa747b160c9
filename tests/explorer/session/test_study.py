import io
import json
import zipfile

import pytest

import lpaf
from explorer.animation.scene import Force
from explorer.session import study
from explorer.session.address import Focus
from explorer.session.opening import FileOpener
from explorer.session.study import study_writer, why_too_large
from explorer.session.uploads import upload_store
from lpaf.io.parsing.options import Limits
from tests.explorer.session.aids import halves, send
from tests.matrices import as_csv, correlations

KARATE = lpaf.load("karate")


def saved(result, format="lpaf"):
    lpaf.write(result, file := io.BytesIO(), format=format)
    return file.getvalue()


@pytest.fixture
def reopen(start):
    def reopened(data):
        state, playback = start(network="dolphins")
        send(opener := FileOpener(state, playback), "network", data, "work.lpaf")
        return state, opener

    return reopened


def test_a_study_brings_all_back_and_its_filter_can_be_removed(start, reopen):
    state, playback = start()
    send(opener := FileOpener(state, playback), "network", as_csv(correlations()))
    opener.correct("negative", "absolute")
    opener.refilter("min_weight", "0,3")
    send(opener, "groups", b"gene,organ\ngene00,liver\ngene01,liver\ngene59,lung")
    playback.rerun(seed=9, method="lpaf-refined", markov_time=1.5)
    state.rename(2, "肝臓 <b>")
    state.dragged = {"layout": state.frame.scene.placement.points[::-1]}
    state.param.update(page="inspect", focus=Focus(tab="node", colour="participation", community=2))
    data = study_writer(state)()
    assert state.source.key.encode() not in zipfile.ZipFile(io.BytesIO(data)).read(
        "lpaf-study.json"
    )

    there, opener = reopen(data)
    assert there.address() == state.address()._replace(network=there.source.key)
    assert (there.result.communities, there.notice) == (state.result.communities, "")
    assert there.result.network.attributes == state.result.network.attributes
    assert (there.dragged["layout"] == state.dragged["layout"]).all()
    assert lpaf.cite(there.result) == lpaf.cite(state.result)
    assert upload_store.get(there.source.key)[0].load().n_edges == state.result.network.n_edges
    opener.refilter("unfiltered", None)
    assert there.result.network.n_edges == 60 * 61 // 2
    assert there.file_name("lpaf") == "work-seed9.lpaf"


def test_a_what_if_comes_back_with_its_steps(start, reopen):
    state, _ = start(forces=(Force(40, 2, 33),), step=3)
    there, _ = reopen(study_writer(state)())
    assert there.address() == state.address()._replace(network=there.source.key)


def test_a_run_that_the_app_cannot_repeat_still_gives_the_saved_partition(reopen):
    def stop(event):
        if event.kind == "merge":
            raise lpaf.Stop

    result = lpaf.detect(KARATE, seed=40, hook=stop).rename({3: "Few"})
    there, _ = reopen(saved(result))
    assert (there.result.communities, there.result.names) == (result.communities, result.names)
    assert "saved partition as it is" in there.notice
    assert "saved partition" in upload_store.get(there.source.key)[0].load().attributes


def test_a_damaged_study_loses_nothing(reopen):
    there, _ = reopen(saved(lpaf.detect(KARATE, seed=1))[:-100])
    assert "The study is damaged" in there.opened.error
    assert there.source.key == "dolphins"


def test_saving_warns_of_a_study_that_the_app_could_not_open(monkeypatch):
    data = saved(lpaf.detect(lpaf.load("condmat"), seed=1))
    assert why_too_large(data) == ""
    monkeypatch.setattr(study, "LIMITS", Limits(megabytes=1))
    assert "lpaf explore" in why_too_large(data)


@pytest.mark.parametrize("format", ["csv", "clu", "tree", "json"])
def test_a_dropped_partition_is_shown_like_a_methods_and_is_saved(start, reopen, format):
    theirs = lpaf.detect(KARATE, seed=1, method="louvain")
    state, playback = start(markov_time=2.0)
    send(FileOpener(state, playback), "network", saved(theirs, format), f"theirs.{format}")
    for each in (state, reopen(study_writer(state)())[0]):
        assert (each.page, each.frame.scene.method) == ("inspect", f"theirs.{format}")
        assert each.result.communities == theirs.communities
        assert each.result.codelength == pytest.approx(theirs.codelength)
        assert each.result.network.attributes["truth"] == KARATE.attributes["truth"]
    playback.rerun(network="dolphins")
    assert (state.result.method, state.notice) == ("lpaf", "")


def test_of_several_partitions_the_one_opened_last_shows_and_each_can_be_removed(start):
    state, playback = start(network="netsci")
    opener, network = FileOpener(state, playback), state.result.network
    tree = lpaf.analysis.hierarchy(network, seed=1)
    files = {"a.tree": saved(tree, "tree"), "b.clu": saved(state.result, "clu")}
    for name in ("a.tree", "b.clu", "a.tree"):
        send(opener, "partition", files[name], name)
        assert state.frame.scene.method == name
    assert lpaf.metrics.voi(state.result, tree.level(1)) == 0
    opener.detach(1)
    assert ([each.name for each in opener.attached], state.result.method) == (["b.clu"], "lpaf")


def test_a_study_keeps_the_names_of_other_runs_but_not_of_other_networks(start, reopen):
    state, playback = start(network="lesmis")
    state.rename(0, "Elsewhere")
    playback.rerun(network="karate")
    for number, name in [(1, "One"), (0, "Nil"), (2, "Two"), (2, "")]:
        state.rename(number, name)
    send(FileOpener(state, playback), "partition", halves(state.result))
    state.rename(1, "")
    state.param.update(page="compare", focus=Focus(groups="a.csv"))
    there, opener = reopen(study_writer(state)())
    assert (there.names, there.result.names) == (state.names[1:], {0: "A"})
    assert there.focus.groups == "a.csv"
    opener._playback.rerun(method="lpaf")
    assert there.result.names == {0: "Nil", 1: "One"}


@pytest.mark.parametrize("change", [{"members": "1"}, {"members": [[]]}, {"name": "x" * 101}])
def test_damaged_names_are_reported(start, reopen, change):
    state, _ = start()
    state.rename(0, "A")
    whole = zipfile.ZipFile(io.BytesIO(study_writer(state)()))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in whole.namelist():
            fields = json.loads(whole.read(name))
            for each in fields.get("given_names", ()):
                each.update(change)
            archive.writestr(name, json.dumps(fields))
    assert "'given_names' in its" in reopen(file.getvalue())[0].opened.error
