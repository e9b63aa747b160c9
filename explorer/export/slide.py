"""One step as a 16:9 slide: its sentence, the network and the ΔL panel."""

from collections.abc import Iterator
from typing import NamedTuple

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.export.painter import painted
from explorer.export.projection import Projection
from explorer.export.slide_panel import panel
from explorer.export.typesetting import Span, cut_to, fitted, line, plain, width_of
from explorer.export.view_text import parsed, text_of, with_class
from explorer.pages.watch.caption import CaptionView
from explorer.pages.watch.network import NetworkView, explained
from explorer.session.address import SHOWS
from explorer.ui.camera import Camera
from explorer.ui.canvas import Picture, figure_of, moment_of
from explorer.ui.legends import colour_keys
from lpaf import Result
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import GRID, MUTED
from lpaf.io.writers import svg
from lpaf.io.writers.legend import svg_legend
from lpaf.runs.result import at_markov_time

WIDTH, HEIGHT = 1280, 720
"""In pixels. A PDF of that size is as large as the usual wide slide."""
_MARGIN, _RULE, _PANEL_WIDTH = 32, 152, 480
_PICTURE_CORNER, _PICTURE_SIZE = 12 + 204j, 750 + 450j
_SENTENCE_TYPE, _FIGURE_TYPE, _STEP_TYPE, _NOTE_TYPE = 32, 24, 20, 17
_LEGEND_SCALE = 1.35


def run_title(scene: Scene, network_title: str) -> str:
    run = f"seed {scene.run.seed}{at_markov_time(scene.result)}"
    return f"{scene.method} on {network_title}, {run}{', after a what-if' if scene.fork else ''}"


class Slides(NamedTuple):
    """What the slides of one run have in common."""

    title: str
    """The network's title."""
    named: Result
    """The run's result, with the names of its communities."""
    show: str = SHOWS[0]
    camera: Camera | None = None
    """The slide has the same zoom and centre."""

    def svg_of(self, frame: Frame) -> str:
        status = parsed(CaptionView.draw(frame)).find(".//*[@role='status']")
        assert status is not None
        sentences = with_class(status, "sentence")
        step, sentence = text_of(status, without=sentences), text_of(*sentences)
        width = WIDTH - 2 * _MARGIN
        run = cut_to(
            [Span(run_title(frame.scene, self.title), colour=MUTED, is_name=True)],
            width / 2,
            _STEP_TYPE,
        )
        corner = complex(WIDTH - _MARGIN - _PANEL_WIDTH, _RULE + 16)
        parts = [
            *line(step, _MARGIN + 34j, _STEP_TYPE),
            *line(run, WIDTH - _MARGIN - width_of(run, _STEP_TYPE) + 34j, _STEP_TYPE),
            *fitted(sentence, _MARGIN + 56j, width + 88j, _SENTENCE_TYPE),
            svg.rectangle(complex(_MARGIN, _RULE), width + 2j, fill=GRID),
            *self._network(frame),
            *panel(
                frame, self.named.names, corner, complex(_PANEL_WIDTH, HEIGHT - 20 - corner.imag)
            ),
        ]
        opening = svg.svg_opening(f"{plain(step)}: {plain(sentence)}", WIDTH, HEIGHT)
        return f"{opening}{''.join(parts)}</svg>\n"

    def _network(self, frame: Frame) -> Iterator[str]:
        width = _PICTURE_SIZE.real - _MARGIN
        yield from _figures(frame, complex(_MARGIN, _RULE + 32), width - _MARGIN)
        zoom, centre = self.camera[2:] if self.camera else (1, complex(*PAGE) / 2)
        camera = Camera(_PICTURE_SIZE.real, _PICTURE_SIZE.imag, zoom, centre)
        moment = moment_of(frame, named=self.named)
        picture = Picture(figure_of(frame.scene), moment, f"{self.show} large", camera)
        yield painted(picture, "picture", _PICTURE_CORNER, Projection(picture))
        # The nodes and the panel carry the labels, so their colours need no key.
        colours = [key for key in colour_keys(picture) if key.mark != "shape"]
        keys = [key for key in explained(picture, frame).keys if key not in colours]
        legend, _ = svg_legend(keys, 0, 0, width / _LEGEND_SCALE)
        top = (_PICTURE_CORNER + _PICTURE_SIZE).imag
        yield svg.scaled([legend], complex(_MARGIN, top), _LEGEND_SCALE)


def _figures(frame: Frame, left: complex, width: float) -> Iterator[str]:
    """Yield L, the number of communities and, if there is room, which moment the picture shows."""
    view, start, end = parsed(NetworkView.draw(frame)), 0.0, 0.0
    for text in map(text_of, with_class(view, "figure")):
        yield from line(text, left + start, _FIGURE_TYPE)
        end = start + width_of(text, _FIGURE_TYPE) + _FIGURE_TYPE
        start = max(end, 0.41 * width)
    note = text_of(*with_class(view, "before"))
    if (start := width - width_of(note, _NOTE_TYPE)) > end:
        yield from line(note, left + start, _NOTE_TYPE)
