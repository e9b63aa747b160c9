"""One label update: guess the label that a node takes, and then see the ΔLs."""

from itertools import cycle

from explorer.animation.frame import Frame
from explorer.animation.guessing import clues_at, options_at, right_answers
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.run_views import run_views
from explorer.pages.learn.lessons.views import LessonView
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.ui.player import Player
from lpaf import InputError

_QUESTIONS = 5


class Update(Lesson):
    name = "3-update"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        start = Frame(self.scene, False, 0)
        frames = [each for s in range(start.last_step) if len(options_at(each := start.at(s))) > 1]
        by_flow, by_links = (
            [each.step for each in frames if _decided_by(each) == clue]
            for clue in ("flow", "links")
        )
        first = [*by_flow[:2], *by_links[:3]]
        self.questions = list(dict.fromkeys([*first, *(each.step for each in frames)]))
        if not self.questions:
            raise InputError("No node of that network ever has a choice to make.")
        self.needed = min(_QUESTIONS, len(self.questions))
        self.facts["questions"] = self.needed

    def views(self) -> Player:
        state = self.state
        playback = Playback(state)
        playback.present(self.scene, Address(step=self.questions[0], guessing=True))

        upcoming = cycle(self.questions[1:] + self.questions[:1])

        def ask_next(_: object) -> None:
            playback.seek(next(upcoming))

        state.param.watch(lambda _: self.changed(), "frame")
        return run_views(state, playback, LessonView(self, "score", {"next": ask_next}))

    def is_done(self) -> bool:
        frame = self.state.frame
        return bool(frame and frame.quiz and frame.quiz.asked >= self.needed)


def _decided_by(frame: Frame) -> str:
    """Return the clue that points to the answer: "links", "flow", or "" if neither does.

    The lesson starts with questions that one of these clues decides.
    """
    best, runner_up, *_ = sorted(clues_at(frame), key=lambda clue: (-clue.links, clue.flow))
    if best.label not in right_answers(frame):
        return ""
    return "links" if best.links > runner_up.links else "flow"
