"""What one visitor has chosen. Views watch this, and never each other."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import param

from explorer.animation.frame import Frame
from explorer.session.address import SHOWS, Address, Focus, Pair
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.drawing import DRAWN_PREFIX, drawn_source
from explorer.session.names import GivenName, after_renaming, with_names
from explorer.session.sources import BUILT_IN, GENERATORS, Source, file_name, generated_source
from explorer.session.uploads import Opened
from lpaf import Result
from lpaf.support.arrays import Floats

SPEEDS = (0.25, 0.5, 1, 2, 5, 10, 20)
"""The playback speeds, in steps per second."""


class State(param.Parameterized):
    source: param.Parameter[Source] = param.Parameter()
    seed: param.Parameter[int] = param.Parameter(DEFAULT_SEED)
    frame: param.Parameter[Frame | None] = param.Parameter(
        doc="What is on screen, as the player last reported it; None until a run is ready."
    )
    hook_turns: param.Parameter[int] = param.Parameter(0, doc="Rises as the hook gets events.")
    show: param.Parameter[str] = param.Parameter(SHOWS[0])
    probe: param.Parameter[int | None] = param.Parameter(doc="The node that was clicked.")
    why: param.Parameter[tuple[int, ...] | None] = param.Parameter(
        doc="The labels whose ΔL is being explained."
    )
    presenting: param.Parameter[bool] = param.Parameter(False)
    page: param.Parameter[str] = param.Parameter("watch")
    lesson: param.Parameter[Address] = param.Parameter(Address(page="learn", lesson=0))
    lesson_wanted = param.Event(doc="Another page, or the browser's history, has set `lesson`.")
    focus: param.Parameter[Focus] = param.Parameter(Focus())
    pair: param.Parameter[Pair] = param.Parameter(Pair())
    picture: param.Parameter[Any] = param.Parameter(doc="What exports need of the picture shown.")
    dragged: param.Parameter[dict[str, Floats]] = param.Parameter(
        {}, doc="All points of each view in which the visitor has dragged one."
    )
    names: param.Parameter[tuple[GivenName, ...]] = param.Parameter(
        (), doc="The names given to communities, oldest first."
    )
    drop_weak_edges = param.Event()
    playing: param.Parameter[bool] = param.Parameter(False)
    speed: param.Parameter[float] = param.Parameter(1)
    opening: param.Parameter[bool] = param.Parameter(False, doc="Whether the file panel shows.")
    citing: param.Parameter[bool] = param.Parameter(False, doc="Whether the citation shows.")
    opened: param.Parameter[Opened | None] = param.Parameter()
    busy: param.Parameter[str] = param.Parameter("", doc="What the visitor is waiting for.")
    cancelled = param.Event(doc="The visitor does not want to wait any longer.")
    notice: param.Parameter[str] = param.Parameter("", doc="What the visitor should know.")

    def __init__(self, own: Source | None = None) -> None:
        self.sources = {own.key: own, **BUILT_IN} if own else dict(BUILT_IN)
        self.on_close: list[Callable[[], None]] = []
        self.is_shown = True
        """While False, there is no page to keep responsive, so jobs run synchronously."""
        self._named: tuple[object, object, Result] | None = None
        super().__init__(source=next(iter(self.sources.values())))

    @property
    def result(self) -> Result:
        """The result of the run on screen, with the visitor's names. There must be a frame."""
        assert self.frame
        plain, named = self.frame.scene.result, self._named
        if not (named and named[0] is plain and named[1] is self.names):
            named = self._named = plain, self.names, with_names(plain, self.names)
        return named[2]

    def rename(self, number: int, name: str) -> None:
        """Name a community of the run on screen. An empty name removes the one that it has."""
        if self.frame:
            self.names = after_renaming(self.names, self.result, {number: str(name)})

    def show_lesson(self, address: Address) -> None:
        """Go to a lesson. If it is the one that is open, it stays as it is."""
        if address != self.lesson:
            self.lesson = address
            self.param.trigger("lesson_wanted")
        self.page = "learn"

    @property
    def drawing_key(self) -> str:
        """The key of the visitor's drawing, or "" if there is none."""
        return next((key for key in self.sources if key.startswith(DRAWN_PREFIX)), "")

    def offer_drawing(self, source: Source) -> None:
        """Put a drawing at the top of the networks, in place of any earlier one."""
        others = {key: x for key, x in self.sources.items() if not key.startswith(DRAWN_PREFIX)}
        self.sources = {source.key: source, **others}

    def batch(self) -> AbstractContextManager[None]:
        """Return a context manager that notifies the views of all changes once, on exit."""
        return param.parameterized.batch_call_watchers(self)

    def source_for(self, address: Address) -> Source:
        key = address.network or self.source.key
        if key.startswith(DRAWN_PREFIX):
            return drawn_source(key)
        return generated_source(key, address.mu) if key in GENERATORS else self.sources[key]

    def file_name(self, ending: str) -> str:
        """Return the name for a download of the run on screen."""
        return file_name(self.source, ending, self.seed, bool(self.frame and self.frame.scene.fork))

    def close(self) -> None:
        """Stop the visitor's background work, since the tab is gone."""
        for callback in self.on_close:
            callback()

    def run_address(self) -> Address:
        """Return the address of the current run, whichever page is showing."""
        address = Address(self.source.key, self.seed, show=self.show, presenting=self.presenting)
        if self.source.mu is not None:
            address = address._replace(mu=self.source.mu)
        if (frame := self.frame) is None:
            return address
        return address._replace(
            step=frame.step,
            every_visit=frame.every_visit,
            method=frame.scene.run.method,
            markov_time=frame.scene.run.markov_time,
            forces=tuple(fork.force for fork in frame.scene.forks),
            guessing=frame.quiz is not None,
            names=tuple(self.result.names.items()),
        )

    def address(self) -> Address:
        return (
            self.lesson._replace(presenting=self.presenting)
            if self.page == "learn"
            else self.run_address()._replace(page=self.page, focus=self.focus, pair=self.pair)
        )
