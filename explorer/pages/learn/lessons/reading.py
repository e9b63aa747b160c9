"""Reading a result: conductance, the community profile, and known groups."""

import numpy as np

from explorer.animation.frame import Frame
from explorer.pages.learn.lessons.lesson import Lesson, known_groups
from explorer.pages.learn.lessons.views import LessonCanvasView, LessonView, ProfileView, lesson_box
from explorer.session.address import whole_number
from explorer.session.sources import BUNDLED, GENERATORS, Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Box
from lpaf import InputError, analysis, metrics
from lpaf.core.mapequation import TOLERANCE
from lpaf.core.network import edges_of
from lpaf.drawing.palette import community_colours
from lpaf.support.messages import count


class ReadingResults(Lesson):
    name = "6-reading"
    network = "dolphins"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        if (truth := known_groups(network)) is None:
            raise InputError("This lesson needs a known group for every node.")
        found = self.scene_of()
        known = self.scene_of(initial=truth)
        groups = range(len(known.tags))
        known.colours[:] = community_colours(network, known.trace.labels_after(0), groups).values()
        self.frames = {
            "found": Frame(found, False, len(found.trace) - 1),
            "known": Frame(known, False, 0),
        }
        self._figures = {name: figure_of(frame.scene) for name, frame in self.frames.items()}
        self.showing = "found"
        self.picked: int | None = None
        self.found_tightest = self.saw_known = False
        self.state.frame = self.frames["found"]
        result, known_length = found.result, metrics.codelength(network, truth)
        self.facts |= {
            "communities": len(result.communities),
            "found": count(len(result.communities), "community", "communities"),
            "groups": len(groups),
            "known": count(len(groups), "known group"),
            "is_observed": source.key in BUNDLED,
            "is_planted": source.key in GENERATORS,
            "has_split": source.key in ("karate", "dolphins"),
            "is_same": not analysis.match(network, result, truth).differing,
            "is_finer": len(result.communities) > len(groups),
            "known_is_shorter": known_length < result.codelength - TOLERANCE,
            "found_length": result.codelength,
            "known_length": known_length,
            "nmi": f"{metrics.nmi(result, truth):.2f}",
            "lowest_conductance": f"{min(self._conductances().values()):.3f}",
        }

    @staticmethod
    def is_offered(source: Source) -> bool:
        return Lesson.is_offered(source) and known_groups(source.load()) is not None

    @property
    def frame(self) -> Frame:
        return self.frames[self.showing]

    def sizes(self) -> dict[int, int]:
        """Return the number of nodes for each label on screen."""
        return {label: size for label, size in enumerate(self.frame.sizes.tolist()) if size}

    def ends(self, label: int) -> tuple[float, float]:
        """Return a community's edge ends that lead out (cut), and all of them (volume).

        They are sums of weights if those differ. Of a directed edge, only the start counts.
        """
        sources, targets, weights = edges_of(self.frame.scene.network)
        weights = weights if self.facts["weighted"] else np.ones(len(weights))
        a, b = (self.frame.labels[end] == label for end in (sources, targets))
        if self.frame.scene.network.directed:
            return weights[a & ~b].sum(), weights[a].sum()
        return weights[a != b].sum(), weights[a].sum() + weights[b].sum()

    def _conductances(self) -> dict[int, float]:
        """Return the conductance of each community that has edge ends to take a share of."""
        values = metrics.conductance(self.frame.scene.network, self.frame.labels).tolist()
        pairs = zip(self.sizes(), values, strict=True)
        return {label: value for label, value in pairs if self.ends(label)[1]}

    def is_tightest(self) -> bool:
        conductances = self._conductances()
        lowest = min(conductances.values()) + TOLERANCE
        return self.picked in conductances and conductances[self.picked] <= lowest

    def views(self) -> Box:
        def pick_node(node: int | None) -> None:
            self.pick(
                int(self.frame.labels[node]) if node in range(len(self.frame.labels)) else None
            )

        actions = {
            "pick": lambda label: self.pick(whole_number(label, "A label")),
            "show": self.show,
        }
        return lesson_box(
            LessonCanvasView(self, "result", self._paint, {"node": pick_node}),
            LessonView(self, "communities", actions),
            ProfileView(self.state),
            layout="lesson-reading",
        )

    def pick(self, label: int | None) -> None:
        self.picked = label if label in self.frame.labels else None
        self.found_tightest |= self.showing == "found" and self.is_tightest()
        self.changed()

    def show(self, which: str) -> None:
        self.showing, self.picked = "known" if which == "known" else "found", None
        self.saw_known |= self.showing == "known"
        self.state.frame = self.frame
        self.changed()

    def saved(self) -> object:
        work = {"found_tightest": self.found_tightest, "saw_known": self.saw_known}
        return work if any(work.values()) else None

    def restore(self, work: object) -> None:
        if isinstance(work, dict):
            self.found_tightest |= work.get("found_tightest") is True
            self.saw_known |= work.get("saw_known") is True

    def is_done(self) -> bool:
        return self.found_tightest and self.saw_known

    def _paint(self, canvas: Canvas) -> None:
        labels = self.frame.labels
        members = np.flatnonzero(labels == self.picked).tolist()
        canvas.draw(
            self._figures[self.showing],
            static_moment(labels, step=self.state.revision, selected=members, cut=True),
        )
