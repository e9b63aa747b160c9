"""One label update: guess the label that a node takes, and then see the ΔLs."""

import math
from typing import Any

from explorer.animation.frame import Frame
from explorer.animation.guessing import label_stats_at, options_at, right_answers
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.run_views import run_views
from explorer.pages.learn.lessons.views import RemoteView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.ui.player import Player
from lpaf import InputError
from lpaf.engine.breakdown import break_down
from lpaf.support.messages import count

_QUESTIONS = 5


class Update(Lesson):
    name = "3-update"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        self._start = start = Frame(self.scene, False, 0)
        frames = [each for s in range(start.last_step) if len(options_at(each := start.at(s))) > 1]
        reasons = {each.step: _decided_by(each) for each in frames}
        by_flow = [step for step, reason in reasons.items() if reason == "flow"]
        by_links = [step for step, reason in reasons.items() if reason == "links"]
        # They keep the run's order, so that labels do not jump back.
        easy = sorted([*by_flow[:2], *by_links[:3]])
        later = [step for step in reasons if step > max(easy, default=0)]
        self.questions = list(dict.fromkeys([*easy, *later, *reasons]))
        if not self.questions:
            raise InputError("No node of that network ever has a choice to make.")
        self.needed = min(_QUESTIONS, len(self.questions))
        self._step = self.questions[0]
        self._answers: dict[int, int | None] = {}
        """The label guessed at each step, or None if the answer was only revealed."""
        self.facts |= {
            "questions": self.needed,
            "moves": count(self.needed, "move"),
            "choices": count(len(reasons), "choice"),
            "by_links": len(by_links),
            "by_flow": len(by_flow),
            "by_neither": len(reasons) - len(by_links) - len(by_flow),
        }
        if ends := self.facts["edge_ends"]:
            self.facts |= _by_hand(start.at(self.questions[0]), ends)

    def views(self) -> Player:
        state = self.state
        self._playback = Playback(state)
        self._playback.present(self.scene, Address(step=self._step, guessing=True))
        state.param.watch(lambda _: self._note_answer(), "frame")
        actions = {"next": self.leave, "jump": self.jump}
        return run_views(state, self._playback, RemoteView(self, "score", actions))

    def leave(self, step: object) -> None:
        """Go on from the question at this step. A second press that comes late skips none."""
        if step == str(self._step):
            self._go(1)

    def jump(self, where: object) -> None:
        """Go "back", or else "step": reveal the answer if it is hidden, or go on."""
        if where == "step" and self.state.frame and self.state.frame.asking:
            self._playback.reveal()
        elif where == "step" or self._step != self.questions[0]:
            self._go(1 if where == "step" else -1)

    def saved(self) -> object:
        if not self._answers and self._step == self.questions[0]:
            return None
        return {"step": self._step, "answers": list(self._answers.items())}

    def restore(self, work: object) -> None:
        if not (isinstance(work, dict) and isinstance(answers := work.get("answers"), list)):
            return
        with self.state.batch():
            for answer in answers:
                match answer:
                    case [int(step), int() | None as label] if step in self.questions:
                        self._answer_again(step, label)
            self._playback.seek(
                next((s for s in self.questions if s == work.get("step")), self._step)
            )

    def is_done(self) -> bool:
        return len(self._answers) >= self.needed

    def _answer_again(self, step: int, label: int | None) -> None:
        if step not in self._answers and label in [None, *options_at(self._start.at(step))]:
            self._answers[step] = label
            self._playback.seek(step)
            if label is None:
                self._playback.reveal()
            else:
                self._playback.guess(label)

    def _go(self, by: int) -> None:
        index = (self.questions.index(self._step) + by) % len(self.questions)
        self._playback.seek(self.questions[index])

    def _note_answer(self) -> None:
        if (frame := self.state.frame) and frame.quiz and frame.step in self.questions:
            self._step = frame.step
            if not frame.asking:
                self._answers[frame.step] = frame.quiz.guess
        self.changed()


def _decided_by(frame: Frame) -> str:
    """Return what points to the answer: "links", "flow", or "" if neither does.

    Links count by their weight, and flow decides only among the labels with most. The lesson starts
    with questions that one of these two decides.
    """
    options = label_stats_at(frame)
    most = max(each.links for each in options)
    linked = [each for each in options if math.isclose(each.links, most)]
    least = min(each.flow for each in linked)
    best, *others = (each for each in linked if math.isclose(each.flow, least, abs_tol=1e-12))
    if others or best.label not in right_answers(frame):
        return ""
    return "links" if len(linked) == 1 else "flow"


def _by_hand(frame: Frame, ends: int) -> dict[str, Any]:
    """Return the facts with which the text works out a move's ΔL from counts of edge ends."""
    scene, after = frame.scene, frame.scene.trace.labels_after(frame.position)
    assert frame.visited is not None
    labels = int(frame.labels[frame.visited]), int(after[frame.visited])
    sides = [break_down(scene.flow, each, labels) for each in (frame.labels, after)]

    def change(rates: list[float]) -> str:
        return " → ".join(str(round(rate * ends)) for rate in rates)

    def f(rate: float) -> str:
        return f"f({round(rate * ends)}/{ends})"

    facts: dict[str, Any] = {
        "node": str(scene.network.nodes[frame.visited]),
        "node_ends": count(round(scene.flow.nodes["flow"][frame.visited] * ends), "edge end"),
        "all_exits": change([side.total_enter for side in sides]),
        "delta": sides[1].codelength - sides[0].codelength,
    }
    for name, label in zip(("old", "new"), labels, strict=True):
        facts[name] = scene.label_names[label]
        facts[f"{name}_exit"] = change([side.rates[label].exit for side in sides])
        facts[f"{name}_flow"] = change([side.rates[label].flow for side in sides])
    for name, side in zip(("before", "after"), sides, strict=True):
        filled = (rates for rates in side.rates.values() if round(rates.flow * ends))
        modules = (f"{f(rates.exit + rates.flow)} − 2 {f(rates.exit)}" for rates in filled)
        facts[f"terms_{name}"] = " + ".join([f(side.total_enter), *modules])
    return facts
