"""Escaping a local minimum: the merge round of the paper's Fig. 2."""

from explorer.animation.choices import choices_at
from explorer.animation.frame import Frame
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.run_views import run_views
from explorer.pages.watch.probe import probe_choices
from explorer.session.address import Address
from explorer.session.playback import Playback
from explorer.session.sources import Source
from explorer.ui.player import Player
from lpaf.support.messages import listed

FIG_2 = {
    5: (5, 11),
    17: (6, 7, 17),
    18: (1, 2, 3, 4, 8, 12, 13, 14, 18, 20, 22),
    24: (24, 28),
    26: (25, 26, 29, 32),
    30: (27, 30),
    33: (9, 10, 15, 16, 19, 21, 23, 31, 33, 34),
}


class Stuck(Lesson):
    name = "4-stuck"
    takes_any_network = False

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.scene = self.scene_of(
            initial={str(node): label for label, nodes in FIG_2.items() for node in nodes}
        )
        merge = Frame(self.scene, False, int(self.scene.merges[0]))
        self._merge_step = merge.step
        choices, _ = choices_at(merge)
        before, after = merge.codelengths

        def pairs(verdict: str) -> str:
            chosen = (choice.labels for choice in choices if choice.verdict == verdict)
            return listed("–".join(self.scene.tags[label] for label in pair) for pair in chosen)

        self.facts |= {
            "communities": len(FIG_2),
            "before": before,
            "cheapest_move": min(
                c.score for u in range(len(merge.labels)) for c in probe_choices(merge, u)
            ),
            "merged": pairs("merged"),
            "skipped": pairs("skipped"),
            "sum": sum(choice.score for choice in choices if choice.verdict == "merged"),
            "change": after - before,
        }

    def views(self) -> Player:
        state = self.state
        playback = Playback(state)
        playback.present(self.scene, Address())
        return run_views(state, playback)

    def is_done(self) -> bool:
        return bool(self.state.frame and self.state.frame.step >= self._merge_step)
