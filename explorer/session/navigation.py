"""Showing what an address names: the one that a tab opens with, or one from its history."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from explorer.session.address import Address, parse_address
from explorer.session.drawing import DRAWN_PREFIX, drawn_source
from explorer.session.opening import FileOpener
from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.session.uploads import KEY_PREFIX


class Navigation:
    def __init__(
        self, state: State, playback: Playback, opening: FileOpener, n_lessons: int
    ) -> None:
        self._state, self._playback, self._opening = state, playback, opening
        self._n_lessons = n_lessons

    def parse(self, query: Mapping[str, bytes]) -> Address:
        """Parse a query, and add the upload or the drawing that it names to the networks."""
        state, key = self._state, query.get("network", b"").decode(errors="replace")
        if key.startswith(DRAWN_PREFIX):
            state.offer_drawing(drawn_source(key))
        elif key.startswith(KEY_PREFIX) and key not in state.sources:
            self._opening.recall(key)
        return parse_address(query, state.sources, self._n_lessons)

    def arrive(self, address: Address, notice: str = "") -> None:
        """Show a new tab's address."""
        self._playback.open(Address() if address.page == "learn" else address, notice)
        self._state.param.update(focus=address.focus, pair=address.pair)
        self._show_page(address)

    def return_to(self, query: str) -> None:
        """Show an address from the browser's history. A run that is there already is kept."""
        state = self._state
        address = self.parse({name: text.encode() for name, text in parse_qsl(str(query))})
        state.param.update(playing=False, notice="", opening=False, citing=False)
        if address.page != "learn":
            if state.frame and _run_of(address) == _run_of(state.run_address()):
                self._playback.cancel()
                self._playback.seek(address.step)
                state.show = address.show
            else:
                # Inspect drops its selection when a new run arrives, so it gets it again then.
                self._playback.open(address, then=lambda: self._select(address))
        self._show_page(address)

    def _show_page(self, address: Address) -> None:
        state = self._state
        state.presenting = address.presenting
        if address.page == "learn":
            state.show_lesson(Address(address.network, page="learn", lesson=address.lesson))
        else:
            self._select(address)
            state.page = address.page

    def _select(self, address: Address) -> None:
        state = self._state
        if address.page == "inspect":
            state.focus = address.focus
        elif address.page == "compare":
            focus = state.focus._replace(groups=address.focus.groups)
            state.param.update(pair=address.pair, focus=focus)


def _run_of(address: Address) -> tuple[object, ...]:
    fields = "network", "mu", "seed", "method", "markov_time", "forces", "every_visit", "guessing"
    return tuple(getattr(address, name) for name in fields)
