"""Counting edges: a worksheet that leads from the edge ends of two triangles to L and ΔL."""

from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.pages.learn.lessons.codebooks import CodebooksView
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonView
from explorer.pages.learn.lessons.worksheet.answers import Question, hint_for
from explorer.pages.learn.lessons.worksheet.picture import Picture, picture_of, points_around
from explorer.pages.learn.lessons.worksheet.questions import Part, parts
from explorer.pages.learn.lessons.worksheet.triangles import CHIPS, MAX, NETWORK, POINTS, TOM, B, C
from explorer.pages.watch.why_terms import Change
from explorer.session.address import whole_number
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.sources import Source
from explorer.ui import components
from explorer.ui.codebooks import codebooks_html
from explorer.ui.rendering import es_module
from lpaf.runs.run import Run

_STYLES = "pages/learn/lessons/counting"
_ENDINGS = ("Recipe", "Shortcut", "Karate")
"""The pages that follow the questions."""
_VERSION = 1
_markdown = MarkdownIt("commonmark", {"html": False})


class WorksheetMarkup(components.Markup):
    _esm = es_module("pages/learn/lessons/counting")


class PictureView(LessonView):
    part = "picture"
    more_styles = (_STYLES,)


class AnswersView(PictureView):
    part = "answers"


class WorksheetView(PictureView):
    part = "worksheet"
    component = WorksheetMarkup


class WorkingView(CodebooksView):
    more_styles = (*CodebooksView.more_styles, _STYLES)


class Counting(Lesson):
    """The questions are about the triangles. Karate is only the last example."""

    name = "0-counting"
    network = "karate"
    takes_any_network = False

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.parts = parts()
        self.questions = [question for part in self.parts for question in part.questions]
        self.sections = [part.title for part in self.parts for _ in part.questions] + [*_ENDINGS]
        """The title of each page's section."""
        self.page = 0
        self.answered: dict[str, bool] = {}
        """Whether the student found each answer, rather than had it shown."""
        self.hint = ""
        one, *_, two, three = (part.partition for part in self.parts)
        alone = dict(zip(NETWORK.nodes, three.labels.tolist(), strict=True))
        start = Frame(Scene(Run.prepare(NETWORK, DEFAULT_SEED, "lpaf", alone)), False, 0)
        self.triangle_move = Change(start, (int(start.labels[TOM]),), MAX)
        self.karate_step = first = Frame(self.scene_of(), False, 0).at(1)
        self.karate_labels = first.scene.trace.labels_after(first.end)
        self.karate_move = Change(first, (int(self.karate_labels[first.visited]),), first.visited)
        self.facts |= {
            "one_community": one.codelength,
            "two_communities": two.codelength,
            "delta": self.triangle_move.delta,
            "karate_delta": self.karate_move.delta,
        }

    def views(self) -> components.Box:
        actions = {
            "go": lambda page: self.go_to(whole_number(page, "A page")),
            "answer": lambda text: self.answer(str(text)),
            "show": lambda _: self.show_answer(),
        }
        return components.Box(
            PictureView(self, "worksheet/picture"),
            WorksheetView(self, "worksheet/question", actions),
            WorkingView(self, "worksheet/working"),
            AnswersView(self, "worksheet/answers", actions),
            layout="lesson-counting",
            grids=["pages/learn/lessons/counting_layout"],
        )

    @property
    def question(self) -> Question | None:
        return self.questions[self.page] if self.page < len(self.questions) else None

    @property
    def part(self) -> Part:
        """The part that the page belongs to. The endings go on with the last one's partition."""
        titled = (part for part in self.parts if part.title == self.sections[self.page])
        return next(titled, self.parts[-1])

    def go_to(self, page: int) -> None:
        self._set_work(min(page, len(self.sections) - 1), self.answered)

    def answer(self, text: str) -> None:
        if (question := self.question) and question.key not in self.answered:
            self.hint = hint_for(question, text) or ""
            if not self.hint:
                self.answered[question.key] = True
            self.changed()

    def show_answer(self) -> None:
        if self.question:
            self._set_work(self.page, {self.question.key: False} | self.answered)

    def is_done(self) -> bool:
        return len(self.answered) == len(self.questions)

    def saved(self) -> dict[str, Any] | None:
        if not (self.page or self.answered):
            return None
        return {"version": _VERSION, "page": self.page, "answered": dict(self.answered)}

    def restore(self, work: object) -> None:
        if not isinstance(work, dict) or work.get("version") != _VERSION:
            return
        page, answered = work.get("page"), work.get("answered")
        if type(page) is int and 0 <= page < len(self.sections) and isinstance(answered, dict):
            keys = [each.key for each in self.questions if isinstance(answered.get(each.key), bool)]
            self._set_work(page, {key: answered[key] for key in keys})

    def _set_work(self, page: int, answered: dict[str, bool]) -> None:
        self.page, self.answered, self.hint = page, answered, ""
        self.changed()

    def explanation(self) -> Markup:
        return Markup(_markdown.renderInline(self.question.text if self.question else ""))

    def picture(self) -> Picture:
        section, question = self.sections[self.page], self.question
        if section == "Karate":
            # Before the first move, each node's label is its own position.
            network, (node, joined) = self.karate_step.scene.network, self.karate_move.labels
            points, chips = (
                points_around(network, node, joined),
                {joined: CHIPS[B]._replace(tag="")},
            )
            return picture_of(network, points, self.karate_labels, chips, points, chips)
        labels = self.part.partition.labels
        if question:
            return picture_of(NETWORK, POINTS, labels, CHIPS, question.visits, question.exits)
        lit = [B, C] if section == "Shortcut" else list(CHIPS)
        return picture_of(
            NETWORK, POINTS, labels, CHIPS, [u for u in POINTS if labels[u] in lit], lit
        )

    def codebooks(self) -> Markup:
        """Return the page's codebooks, without what this question and later ones ask for."""
        partition = self.part.partition
        shared = {
            q.key for part in self.parts if part.partition is partition for q in part.questions
        }
        unknown = {
            cell
            for question in self.questions[self.page :]
            if question.key in shared and question.key not in self.answered
            for cell in question.reveals
        }
        return codebooks_html(NETWORK, partition.labels, CHIPS, unknown)
