"""Scenes that visitors share for as long as one of them is on the same run."""

from collections.abc import Hashable
from threading import Lock
from weakref import WeakValueDictionary

from explorer.animation.scene import Scene
from lpaf.runs.run import Run

_scenes: WeakValueDictionary[Hashable, Scene] = WeakValueDictionary()
_in_the_making: dict[Hashable, Lock] = {}


def shared_scene(run: Run, about: str, *, record: bool = True) -> Scene:
    """Return the scene of a run that starts with every node alone.

    A network counts by its identity. Each visitor reads an upload anew, so none is shared.
    """
    key = run.network, run.seed, run.method, run.markov_time, about
    try:
        with _in_the_making.setdefault(key, Lock()):
            scene = _scenes[key] = _scenes.get(key) or Scene(run, about, record=record)
            if record:
                scene.record()
            return scene
    finally:
        _in_the_making.pop(key, None)
