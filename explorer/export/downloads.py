"""The files that a visitor can download."""

import io
import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import lpaf
from explorer.animation.frame import Frame
from explorer.export.limits import GIF_LIMITS
from explorer.export.pictures import gif_writer, picture_writer, placed_result, slide_writer
from explorer.export.replay import replay_html
from explorer.session.address import COLOURINGS
from explorer.session.jobs import Progress
from explorer.session.state import State
from explorer.session.study import study_writer
from lpaf.io.writing import FIGURE_FORMATS

MAX_EVENTS = 500_000


class Export(NamedTuple):
    heading: str
    title: str
    hint: str
    pages: tuple[str, ...] = ()
    """The only pages on which it is offered, if it is not for all."""


_SLIDE, _ON_WATCH = "This step as a slide, with its ΔL and sentence", ("watch",)
_SLIDE_PREFIX = "slide-"
EXPORTS = {
    "lpaf": Export("All your work", "Save", "one .lpaf file, to open here again"),
    "pdf": Export("The picture on screen", "PDF", "for a paper"),
    "svg": Export("The picture on screen", "SVG", "to edit"),
    "png": Export("The picture on screen", "PNG", "for a document or the web"),
    "slide-pdf": Export(_SLIDE, "PDF", "for Beamer or Keynote", _ON_WATCH),
    "slide-svg": Export(_SLIDE, "SVG", "to edit", _ON_WATCH),
    "slide-png": Export(_SLIDE, "PNG", "for any slides", _ON_WATCH),
    "nodes": Export("Whole tables, as CSV", "Nodes", "with measures and attributes"),
    "communities": Export("Whole tables, as CSV", "Communities", "with their members"),
    "csv": Export("The partition", "CSV", "for a spreadsheet, R or pandas"),
    "json": Export("The partition", "JSON", "with all that repeats the run"),
    "clu": Export("The partition", ".clu", "for Infomap"),
    "gexf": Export("The network, with communities and positions", "GEXF", "for Gephi"),
    "graphml": Export(
        "The network, with communities and positions",
        "GraphML",
        "for networkx, igraph or Cytoscape",
    ),
    "jsonl": Export("The run", "JSON Lines", "every event, one a line"),
    "html": Export("The run", "Replay", "one HTML file that plays offline"),
    "gif": Export(
        "The run", "GIF", f"a slide a step, up to {GIF_LIMITS.most['steps']} steps", _ON_WATCH
    ),
}


def download_name(state: State, format: str) -> str:
    if format.startswith(_SLIDE_PREFIX) and state.frame:
        stem, _, ending = state.file_name(format.removeprefix(_SLIDE_PREFIX)).rpartition(".")
        return f"{stem}-step{state.frame.step}{'-question' * state.frame.asking}.{ending}"
    if format in FIGURE_FORMATS:
        stem = state.file_name(format).removesuffix(f".{format}")
        return "-".join([stem, *_about_the_picture(state)]) + f".{format}"
    return state.file_name(f"{format}.csv" if format in ("nodes", "communities") else format)


def _about_the_picture(state: State) -> list[str]:
    """Return the words that tell the picture on screen from the run's usual one."""
    focus = state.focus
    if state.page != "inspect":
        return ["compare"] * (state.page == "compare")
    if focus.tab == "levels":
        return ["module", *re.findall(r"[0-9]{1,9}", focus.module or "")[:10]]
    view = [focus.view] if focus.view and focus.view != "layout" else []
    return view + [focus.colour] * (focus.colour != COLOURINGS[0] and focus.view != "map")


def exporter(state: State, format: str, progress: Progress | None = None) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes what is on screen now.

    Only a GIF takes long enough to report its `progress`.
    """
    assert state.frame
    if format == "gif":
        return gif_writer(state, progress or Progress())
    if format.startswith(_SLIDE_PREFIX):
        return slide_writer(state, format.removeprefix(_SLIDE_PREFIX))
    if format == "lpaf":
        return study_writer(state)
    if format in FIGURE_FORMATS:
        return picture_writer(state, format)
    if format == "html":
        return partial(_replay, state.frame, state.source.title, state.result)
    result = placed_result(state) if format in ("gexf", "graphml") else state.result
    return partial(_written, state.frame, result, format)


def _replay(frame: Frame, title: str, result: lpaf.Result) -> bytes:
    return replay_html(frame.scene, title, frame.every_visit, result).encode(errors="replace")


def _written(frame: Frame, result: lpaf.Result, format: str) -> bytes:
    if format == "jsonl" and (n_events := len(frame.scene.trace)) > MAX_EVENTS:
        raise lpaf.InputError(
            f"This run has {n_events:,} events, and the app's limit is {MAX_EVENTS:,}; "
            "lpaf detect -o FILE.jsonl writes any number."
        )
    lpaf.write(result, file := io.BytesIO(), format=format)
    return file.getvalue()
