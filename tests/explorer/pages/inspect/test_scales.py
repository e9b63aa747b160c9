from urllib.parse import parse_qsl

import pytest
from markupsafe import Markup

import lpaf
from explorer.animation.frame import Frame
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.scales import ScalesView
from explorer.pages.watch.page import watch_page
from explorer.pages.watch.probe import probe_choices
from explorer.pages.watch.why import explain
from explorer.session.address import Address, Focus, parse_address
from explorer.session.playback import Playback
from explorer.session.state import State
from lpaf.runs.run import MARKOV_TIMES
from tests.explorer.players import cued


def opened(**address):
    state = State()
    playback = Playback(state)
    playback.open(Address("dolphins", **address))
    state.param.update(page="inspect", focus=Focus(tab="scales"))
    return state, playback


def parsed(query):
    return parse_address({key: text.encode() for key, text in parse_qsl(query)}, ["dolphins"])


def test_the_slider_and_the_scan_lead_to_the_librarys_runs_and_into_the_address():
    state, playback = opened()
    view = ScalesView(inspector := Inspector(state, playback))
    network, rows = inspector.findings.network, view.scanner.scan.rows
    assert [row.markov_time for row in rows] == list(MARKOV_TIMES)
    view.markup.actions["time"](str(MARKOV_TIMES.index(2)))
    assert inspector.findings.summary.n_communities == 2
    assert parsed(state.address().query()).markov_time == 2
    assert inspector.ensemble.chance == lpaf.analysis.chance_range(network, markov_time=2)

    row = next(row for row in rows if row.seed != state.seed)
    view.scanner.go_to(row.markov_time)
    assert inspector.findings.result.codelength == row.codelength
    inspector.focus(tab="stability")
    best = lpaf.analysis.stability(lpaf.analysis.runs(network, range(100), markov_time=row[0])).best
    assert inspector.ensemble.stability.best.codelength == best.codelength


def test_a_seed_keeps_the_time_but_another_network_or_an_unable_method_resets_it():
    state, playback = opened(markov_time=2)
    playback.rerun(seed=3)
    assert state.run_address().markov_time == 2
    playback.rerun(method="louvain")
    assert state.run_address().markov_time == 1
    assert state.notice == "Louvain cannot take a Markov time, so the time is back at 1."
    view = ScalesView(Inspector(state, playback))
    assert "Louvain does not use the map equation" in Markup(view.markup.html).striptags()

    playback.rerun(method="lpaf", markov_time=2)
    playback.rerun(network="karate")
    assert state.run_address().markov_time == 1


def test_why_and_what_if_use_the_runs_time():
    state, playback = opened(markov_time=2, step=30)
    frame = state.frame
    node, label = frame.visited, frame.scene.label_names.index(frame.event.new)
    why = explain(frame, (label,), node)
    assert why["after"].codelength - why["before"].codelength == pytest.approx(frame.event.delta)
    assert probe_choices(frame, node)[0][1] == pytest.approx(frame.event.delta)
    playback.force(node, label)
    assert Frame(state.frame.scene, False, 0).codelengths[1] == pytest.approx(frame.codelengths[1])


@pytest.mark.parametrize("time", ["0", "-2", "nan", "inf", "two"])
def test_a_link_with_a_bad_time_says_so(time):
    with pytest.raises(lpaf.InputError, match="Markov time must be a number above 0"):
        parsed(f"markov_time={time}")


def test_a_large_run_is_recorded_only_for_watch():
    state = State()
    playback = Playback(state)
    watch = watch_page(state, playback)
    state.page = "inspect"
    playback.open(Address("power", markov_time=4))
    scene = state.frame.scene
    assert (state.address().step, scene.is_recorded) == (0, False)
    state.page = "watch"
    assert state.frame.scene is scene
    assert (scene.trace.result.labels == scene.result.labels).all()
    assert f"Step 0 of {state.frame.last_step}" in cued(watch)["caption"]
