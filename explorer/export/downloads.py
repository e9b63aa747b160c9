"""The files that a visitor can download."""

import io
import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import lpaf
from explorer.animation.frame import Frame
from explorer.export.pictures import picture_writer, placed_result
from explorer.export.replay import replay_html
from explorer.session.address import COLOURINGS
from explorer.session.state import State
from explorer.session.study import study_writer
from lpaf.io.writing import FIGURE_FORMATS

MAX_EVENTS = 500_000


class Export(NamedTuple):
    heading: str
    title: str
    hint: str


EXPORTS = {
    "lpaf": Export("All your work", "Save", "one .lpaf file, to open here again"),
    "pdf": Export("The picture on screen", "PDF", "for a paper"),
    "svg": Export("The picture on screen", "SVG", "to edit"),
    "png": Export("The picture on screen", "PNG", "for a slide"),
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
}


def download_name(state: State, format: str) -> str:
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


def exporter(state: State, format: str) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes what is on screen now."""
    assert state.frame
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
