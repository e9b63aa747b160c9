"""The base class of the lessons."""

from typing import Any, ClassVar

import param
from panel.viewable import Viewable

from explorer.animation.scene import Scene
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.scenes import shared_scene
from explorer.session.sources import Source
from explorer.session.state import State
from explorer.ui.fractions import edge_ends
from lpaf import InputError, Network
from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.core.partition import Partition
from lpaf.core.series import is_missing
from lpaf.runs.run import Run

MAX_NODES = 150


class LessonState(State):
    """A lesson's separate state, so that the lesson does not change the run on the Watch page."""

    revision: param.Parameter[int] = param.Parameter(0, doc="Counts changes outside the frame.")


class Lesson:
    """A lesson. The constructor computes, off the event loop; `views` then builds the views."""

    name: ClassVar[str]
    """The name of the lesson's file in text/, without `.md`."""
    network: ClassVar[str] = "karate"
    takes_any_network: ClassVar[bool] = True

    def __init__(self, source: Source) -> None:
        if not self.takes_any_network and source.key != self.network:
            raise InputError("This lesson is about one particular network.")
        if source.n_nodes > MAX_NODES or not len(flow_of(source.load()).links):
            raise InputError(f"A lesson needs a network with edges, of up to {MAX_NODES} nodes.")
        self.source = source
        self.state = LessonState(source)
        network = source.load()
        weights = edges_of(network).weights
        self.facts: dict[str, Any] = {
            "network": source.title,
            "nodes": network.n_nodes,
            "directed": network.directed,
            "weighted": bool(weights.min() < weights.max()),
            "edge_ends": edge_ends(network),
        }
        """The values that the text can insert with `{{ name }}`, or test with `{% if name %}`."""

    def scene_of(
        self, seed: int = DEFAULT_SEED, method: str = "lpaf", initial: Partition | None = None
    ) -> Scene:
        run, about = Run.prepare(self.source.load(), seed, method, initial), self.source.about
        return shared_scene(run, about) if initial is None else Scene(run, about)

    @staticmethod
    def is_offered(source: Source) -> bool:
        """Return whether the menu has this network. The constructor may still refuse it."""
        return source.n_nodes <= MAX_NODES

    def changed(self) -> None:
        self.state.revision += 1

    def views(self) -> Viewable:
        raise NotImplementedError

    def saved(self) -> object:
        """Return the student's work as JSON data for the browser to keep, or None."""
        return None

    def restore(self, work: object) -> None:
        """Take back what `saved` gave. It comes from a browser, so what does not fit is ignored."""

    def is_done(self) -> bool:
        raise NotImplementedError


def known_groups(network: Network) -> tuple[Any, ...] | None:
    """Return each node's known group, or None unless every node has one."""
    groups = network.attributes.get("truth")
    return None if groups is None or any(map(is_missing, groups)) else groups
