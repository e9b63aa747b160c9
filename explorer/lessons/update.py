"""One label update: guess the label that a node takes, and then see the ΔLs."""

from explorer.address import Address
from explorer.components import Box
from explorer.frame import Frame
from explorer.guessing import options_at
from explorer.lessons.lesson import Lesson
from explorer.lessons.views import Sheet
from explorer.playback import Playback
from explorer.sources import Source
from explorer.views.caption import CaptionView
from explorer.views.deltas import DeltasView
from explorer.views.network import NetworkView
from explorer.views.probe import ProbeView
from explorer.views.why import WhyView
from lpaf import InputError

_QUESTIONS = 5


class Update(Lesson):
    name = "3-update"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of()
        start = Frame(self.scene, False, 0)
        self.questions = [s for s in range(start.last_step) if len(options_at(start.at(s))) > 1]
        if not self.questions:
            raise InputError("No node of that network ever has a choice to make.")
        self.needed = min(_QUESTIONS, len(self.questions))
        self.facts["questions"] = self.needed

    def desk(self) -> Box:
        state = self.state
        playback = Playback(state)
        playback.present(self.scene, Address(step=self.questions[0], guessing=True))

        def ask_next(_: object) -> None:
            now = state.frame.step if state.frame else 0
            playback.seek(next((step for step in self.questions if step > now), self.questions[0]))

        state.param.watch(lambda _: self.changed(), "frame")
        return Box(
            NetworkView(state, playback),
            CaptionView(state),
            DeltasView(state, playback),
            ProbeView(state, None),
            WhyView(state),
            Sheet(self, "score", {"next": ask_next}),
            layout="lesson-run",
        )

    def is_done(self) -> bool:
        frame = self.state.frame
        return bool(frame and frame.quiz and frame.quiz.asked >= self.needed)
