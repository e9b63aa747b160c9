import asyncio
import gc
import json
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpaf
from benchmarks.batches import decoded_frames, unpacked
from explorer.animation.frame import Frame, Quiz
from explorer.animation.scene import Scene
from explorer.pages.watch.page import WATCH
from explorer.ui import batches
from explorer.ui.batches import BatchCache, batch_of, key_of
from explorer.ui.canvas import moment_of
from explorer.ui.frames import Frames, packed
from lpaf.runs.run import Run
from tests.explorer.session.test_jobs import run
from tests.strategies import graphs, seeds


def frames_of(network, seed=1, method="lpaf", every_visit=True, **more):
    return Frames((Scene(Run.prepare(network, seed, method)),), every_visit, WATCH.views, **more)


def all_decoded(frames):
    each = (packed(frames.changes(batch)) for batch in range(frames.n_batches))
    return [frame for batch in each for frame in decoded_frames(batch)]


@settings(max_examples=20)
@given(graphs(), seeds, st.sampled_from(["lpaf", "lpa"]), st.booleans(), st.booleans())
def test_the_changes_add_up_to_each_frame_drawn_alone(graph, seed, method, every_visit, guessing):
    frames = frames_of(
        graph, seed, method, every_visit, action_names=("guessing",), guessing=guessing
    )
    start, found = Frame(frames.scenes[0], every_visit, 0), all_decoded(frames)
    assert len(found) == start.last_step + 1
    for step, each in enumerate(found):
        frame, (side,) = start.at(step), each["sides"]
        assert side["moment"] == json.loads(json.dumps(moment_of(frame)))
        assert (each["sweep"], each["merge"]) == (frame.next_sweep(), frame.next_merge())
        for view in WATCH.views:
            plain = replace(frame, quiz=Quiz(asking=False) if guessing else None)
            assert side["html"][view.part] == view.draw(plain, frames.action_names)
            if each["asks"]:
                question = view.draw(replace(frame, quiz=Quiz(asking=True)), frames.action_names)
                assert side["html"].get(f"{view.part}?", side["html"][view.part]) == question


def test_a_sweep_of_a_large_network_sends_only_the_nodes_that_moved():
    frames = frames_of(lpaf.load("power"), every_visit=False)
    start = Frame(frames.scenes[0], False, 0)
    assert {start.at(step).kind for step in range(1, 4)} == {"sweep"}
    *_, before, change = unpacked(packed(frames.changes(1)))
    (side,) = change["sides"]
    moved = start.at(7).labels != start.at(6).labels
    assert side["relabelled"][0] == moved.nonzero()[0].tolist()
    assert ("labels" in side["moment"], "labels" in before["sides"][0]["moment"]) == (False, False)


def test_a_move_sends_no_line_that_is_on_screen_already():
    batch = packed(frames_of(lpaf.load("football")).changes(1))
    for before, change in zip(decoded_frames(batch), unpacked(batch)[1:], strict=False):
        for view, edits in change["sides"][0]["html"].items():
            old = set(before["sides"][0]["html"][view].split("\n"))
            assert not old & {edit for edit in edits if isinstance(edit, str)}


def test_the_cache_keeps_to_its_size_and_lets_a_run_go():
    cache, frames = BatchCache(max_bytes=25), frames_of(nx.path_graph(3))
    keys = [key_of(frames, batch) for batch in range(3)]
    cache.put(keys[0], "a" * 10), cache.put(keys[1], "b" * 10), cache.get(keys[0])
    cache.put(keys[2], "c" * 10)
    assert [cache.get(key) is not None for key in keys] == [True, False, True]
    del frames
    gc.collect()
    cache.put(key_of(other := frames_of(nx.path_graph(3)), 0), "d")
    assert (cache.n_bytes, cache.get(key_of(other, 0))) == (1, "d")


@pytest.fixture
def made(monkeypatch):
    """The batches in the order in which they are finished."""
    made, changes = [], Frames.changes

    def noting(frames, batch):
        yield from changes(frames, batch)
        made.append(batch)

    monkeypatch.setattr(Frames, "changes", noting)
    monkeypatch.setattr(batches, "cache", BatchCache())
    return made


def test_a_batch_is_made_once_the_most_urgent_first_and_not_for_a_visitor_who_left(made):
    frames = frames_of(lpaf.load("football"))

    async def ask():
        asked = [(3, 900), (4, 600), (5, 0), (3, 300), (6, 100)]
        tasks = [asyncio.create_task(batch_of(replace(frames), *each)) for each in asked]
        await asyncio.sleep(0)
        tasks.pop().cancel()
        return [*await asyncio.gather(*tasks), await batch_of(frames, 4, 0)]

    answers = run(ask())
    assert made == [5, 3, 4]
    assert answers == [packed(frames.changes(batch)) for batch in (3, 4, 5, 3, 4)]


def test_one_visitors_names_reach_no_other(made):
    plain = frames_of(lpaf.load("karate"), every_visit=False)
    named = replace(plain, names={0: "Secret"})

    async def ask():
        return [await batch_of(each, batch, 0) for each in (named, plain) for batch in (0, 2)]

    assert ["Secret" in str(unpacked(each)) for each in run(ask())] == [False, True, False, False]
    assert made == [0, 2, 2]
