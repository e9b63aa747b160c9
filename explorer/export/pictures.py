"""The picture on screen as a file: alone, as a slide, or with all other steps as a GIF."""

import asyncio
import contextvars
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from explorer.export.gif import check_gif, gif_of
from explorer.export.painter import svg_of
from explorer.export.slide import Slides
from explorer.session.state import State
from explorer.ui.canvas import Picture
from lpaf import InputError, Result
from lpaf.drawing.placement import pinned
from lpaf.io.writers.conversion import converted
from lpaf.io.writers.picture import write_svg


def picture_writer(state: State, format: str) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes the picture as it is now.

    A page without a picture of the run gives the one that `lpaf.write` does.
    """
    pictures, result, notify = _on_screen(state), state.result, _notifier(state)

    def write() -> bytes:
        if pictures == []:
            raise InputError("The picture is not ready yet. Export it once it is on screen.")
        svg = svg_of(pictures) if pictures else "".join(write_svg(result))
        return _converted(svg, format, notify)

    return write


def slide_writer(state: State, format: str) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes the step on screen as a slide."""
    frame, slides, notify = state.frame, _slides(state), _notifier(state)
    assert frame
    return lambda: _converted(slides.svg_of(frame), format, notify)


def gif_writer(state: State, progress: Callable[[float], object]) -> Callable[[], bytes]:
    """Like `slide_writer`, for all steps. A run that is too large is refused at once."""
    assert state.frame
    check_gif(state.frame)
    return partial(b"".join, gif_of(state.frame, _slides(state), progress, _notifier(state)))


def _slides(state: State) -> Slides:
    pictures = _on_screen(state) if state.page == "watch" else None
    camera = pictures[0].camera if pictures else None
    return Slides(state.source.title, state.result, state.show, camera)


def _converted(svg: str, format: str, notify: Callable[[str], object]) -> bytes:
    data, complaint = converted(svg, format)
    if complaint:
        notify(complaint)
    return data


def placed_result(state: State) -> Result:
    """Return the result with its nodes pinned where Inspect shows them, or as they were dragged."""
    result, points = state.result, state.dragged.get("layout")
    for picture in (_on_screen(state) or ()) if state.page == "inspect" else ():
        figure = picture.figure
        if figure.network is result.network and picture.moment["labels"] == result.labels.tolist():
            # Where nothing has moved, the network keeps the coordinates that it came with.
            is_usual = state.frame and figure.placement is state.frame.scene.placement
            points = None if is_usual else figure.placement.points
    if points is None or len(points) != result.network.n_nodes:
        return result
    return replace(result, network=pinned(result.network, points))


def _on_screen(state: State) -> list[Picture] | None:
    place = "levels" if (state.page, state.focus.tab) == ("inspect", "levels") else state.page
    offer: Callable[[], list[Picture]] | None = (state.picture or {}).get(place)
    return offer() if offer else None


def _notifier(state: State) -> Callable[[str], object]:
    """Return a function with which another thread can show the visitor a notice."""

    def notify(notice: str) -> None:
        state.notice = notice

    try:
        loop = asyncio.get_running_loop()
    except RuntimeError:
        return notify
    context = contextvars.copy_context()
    return lambda notice: loop.call_soon_threadsafe(notify, notice, context=context)
