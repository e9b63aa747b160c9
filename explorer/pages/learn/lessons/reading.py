"""Reading a result: conductance, the community profile, and known groups."""

import numpy as np

from explorer.animation.frame import Frame
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import LessonCanvasView, LessonView, ProfileView, lesson_box
from explorer.session.address import whole_number
from explorer.session.sources import Source
from explorer.ui.canvas import Canvas, figure_of, static_moment
from explorer.ui.components import Box
from lpaf import InputError, metrics
from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.drawing.palette import community_colours


class ReadingResults(Lesson):
    name = "6-reading"
    network = "dolphins"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        network = source.load()
        truth = network.attributes.get("truth", (None,))
        if None in truth:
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
        lowest = min(row[3] for row in self.rows())
        self.facts |= {
            "communities": len(found.trace.result.communities),
            "groups": len(known.tags),
            "found_length": found.trace.result.codelength,
            "known_length": metrics.codelength(network, truth),
            "nmi": f"{metrics.nmi(found.trace.result, truth):.2f}",
            "lowest_conductance": f"{lowest:.3f}",
        }

    @property
    def frame(self) -> Frame:
        return self.frames[self.showing]

    def rows(self) -> list[tuple[int, int, float, float]]:
        """Return the label, size, flow and conductance of each community on screen."""
        frame = self.frame
        labels = np.flatnonzero(frame.sizes).tolist()
        flows = np.bincount(frame.labels, flow_of(frame.scene.network).nodes["flow"])
        conductances = metrics.conductance(frame.scene.network, frame.labels).tolist()
        return [
            (x, int(frame.sizes[x]), flows[x], c) for x, c in zip(labels, conductances, strict=True)
        ]

    def ends(self) -> tuple[float, float]:
        """Return the picked community's edge ends that lead out (cut), and all of them (volume).

        Both are sums of weights.
        """
        sources, targets, weights = edges_of(self.frame.scene.network)
        a, b = (self.frame.labels[end] == self.picked for end in (sources, targets))
        if self.frame.scene.network.directed:
            return weights[a & ~b].sum(), weights[a].sum()
        return weights[a != b].sum(), weights[a].sum() + weights[b].sum()

    def is_tightest(self) -> bool:
        conductances = {label: conductance for label, _, _, conductance in self.rows()}
        return self.picked is not None and conductances[self.picked] <= min(conductances.values())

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

    def is_done(self) -> bool:
        return self.found_tightest and self.saw_known

    def _paint(self, canvas: Canvas) -> None:
        labels = self.frame.labels
        members = np.flatnonzero(labels == self.picked).tolist()
        canvas.draw(
            self._figures[self.showing],
            static_moment(labels, step=self.state.revision, selected=members, cut=True),
        )
