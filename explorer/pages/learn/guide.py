"""The panel with a lesson's text, links to the other lessons, and the choice of network."""

import json
from collections.abc import Callable
from itertools import count
from typing import Any

import param

from explorer.pages.learn.lessons import LESSONS
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.scale import Scale
from explorer.pages.learn.lessons.texts import lesson_text, lesson_title
from explorer.pages.learn.progress import Progress, Record, record_key
from explorer.session.address import Address, whole_number
from explorer.session.sources import BUILT_IN
from explorer.session.state import State
from explorer.ui.canvas import compact
from explorer.ui.components import Actions, Markup
from explorer.ui.rendering import es_module
from explorer.ui.view import View


class GuideMarkup(Markup):
    to_store = param.String(doc="The last change to the browser's records, as JSON.")

    _esm = es_module("pages/learn/guide")


class GuideView(View):
    part = "guide"
    watches = ("source", "page")
    component = GuideMarkup
    markup: GuideMarkup

    def __init__(
        self, state: State, open_lesson: Callable[[Address], None], more_actions: Actions
    ) -> None:
        self.lesson: Lesson | None = None
        self._open_lesson = open_lesson
        self._progress, self._changes = Progress(), count()
        self._key = ""
        """The key of the lesson's record, or "" while its changes are not to be kept."""
        self._is_just_done = self._is_clearing = False
        self._own_network = ""
        """The key of the visitor's own network, which goes along from lesson to lesson."""

        def go_to(number: str) -> None:
            lesson = min(whole_number(number, "A lesson"), len(LESSONS) - 1)
            state.notice = ""
            kind, own = LESSONS[lesson], state.sources.get(self._own_network)
            goes_along = own and kind.takes_any_network and kind.is_offered(own)
            network = self._own_network if goes_along else None
            open_lesson(Address(network, page="learn", lesson=lesson))

        def choose(key: object) -> None:
            self._own_network = ""
            open_lesson(state.lesson._replace(network=str(key)))

        super().__init__(
            state,
            {
                "lesson": go_to,
                "network": choose,
                "recall": self._recall,
                "clear": self._clear,
                **more_actions,
            },
        )

    @property
    def _number(self) -> int:
        return LESSONS.index(type(self.lesson)) if self.lesson else self.state.lesson.lesson

    @property
    def _record(self) -> Record:
        return self._progress.records.get(self._key, Record())

    def show_lesson(self, lesson: Lesson) -> None:
        """Show the lesson's text, and give the lesson its earlier work. Its views must exist."""
        self.lesson, self._is_just_done, self._is_clearing = lesson, False, False
        if lesson.source.key not in BUILT_IN:
            self._own_network = lesson.source.key
        self._restore(lesson)
        lesson.state.param.watch(lambda *_: self._keep(lesson), ["frame", "revision"])
        self.refresh()

    def _restore(self, lesson: Lesson) -> None:
        # Work that is only half restored must not replace the record.
        self._key, key = "", record_key(self._number, lesson.source.load())
        if (work := self._progress.records.get(key, Record()).work) is not None:
            lesson.restore(work)
        self._key = key

    def _recall(self, text: object) -> None:
        if self._key in self._progress.recall(text) and self.lesson:
            self._restore(self.lesson)
        self.refresh()

    def _keep(self, lesson: Lesson) -> None:
        if lesson is not self.lesson or not self._key:
            return
        old = self._record
        # The copy keeps the record from changing along with the lesson.
        new = Record(old.done or lesson.is_done(), json.loads(compact(lesson.saved())))
        if new != old:
            self._progress.records[self._key] = new
            self._store(records={self._key: new._asdict()})
            self._is_just_done |= new.done and not old.done
            if new.done != old.done or old == Record():
                self.refresh()

    def _clear(self, which: object) -> None:
        """Ask what to clear, or clear "this" lesson or "all". Anything else ends the question."""
        self._is_clearing = which == "ask"
        if which in ("this", "all"):
            start = f"{self._number}:" if which == "this" else ""
            self._progress.drop(start)
            self._store(drop=start)
            self._key = ""
            self._open_lesson(self.state.lesson)
        self.refresh()

    def _store(self, **change: object) -> None:
        # The number makes the browser hear of a change that equals the last.
        self.markup.to_store = compact({**change, "number": next(self._changes)})

    def context(self) -> dict[str, Any]:
        lesson = self.lesson
        return {
            "lesson": lesson,
            "number": self._number,
            "titles": [lesson_title(kind.name) for kind in LESSONS],
            "done": self._progress.done,
            "finished": self._record.done,
            "is_just_done": self._is_just_done,
            "has_progress": bool(self._progress.records),
            "is_clearing": self._is_clearing,
            "offers_scales": isinstance(lesson, Scale),
            "text": lesson and lesson_text(lesson.name, lesson.facts),
            "sources": lesson and [x for x in self.state.sources.values() if lesson.is_offered(x)],
        }
