"""Inspect and the browser's Back button, whose address is known before its run is ready."""

from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.node import NodeView
from explorer.session.address import Focus
from explorer.session.navigation import Navigation
from explorer.session.opening import FileOpener
from tests.explorer.pages.inspect.visit import opened, text_of
from tests.explorer.session.test_hooks import until
from tests.explorer.session.test_jobs import run


def test_going_back_to_a_larger_network_brings_its_selection_back(start):
    state, playback = start(network="karate")
    state.page = "inspect"
    inspector = Inspector(state, playback)
    view = opened(NodeView, inspector)
    navigation = Navigation(state, playback, FileOpener(state, playback), 8)

    async def go_back():
        navigation.return_to("page=inspect&network=football&tab=node&community=9&node=100")
        await until(lambda: inspector.findings and inspector.findings.network.n_nodes == 115)
        state.close()

    run(go_back())
    assert state.focus == Focus(tab="node", community=9, node=100)
    assert f"Node {state.result.network.nodes[100]}" in text_of(view)
