import pytest

from explorer.session.opening import FileOpener
from explorer.shell.toolbar import ToolbarView


@pytest.fixture
def toolbar(start):
    state, playback = start(seed=1)
    return state, ToolbarView(state, playback, FileOpener(state, playback), False).markup.actions


def test_each_choice_starts_its_run_and_keeps_the_others(toolbar):
    state, actions = toolbar
    for name, value in {"seed": " 7 ", "method": "lpa", "network": "dolphins"}.items():
        actions[name](value)
    run = state.frame.scene.trace.run
    assert (run.seed, run.method, run.network.n_nodes) == (7, "lpa", 62)


@pytest.mark.parametrize("text", ["", "x", "-1", "1.5"])
def test_a_bad_seed_gets_a_message_and_leaves_the_run(toolbar, text):
    state, actions = toolbar
    before = state.frame
    actions["seed"](text)
    assert (state.frame, "The seed must be a whole number" in state.notice) == (before, True)
