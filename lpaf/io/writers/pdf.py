"""One of our SVG pictures as a PDF, with vector shapes and real text, by Matplotlib."""

import base64
import io
import re
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element

import matplotlib as mpl
import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.image import BboxImage
from matplotlib.patches import BoxStyle
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from lpaf.drawing.fonts import Font, matplotlib_lock

_POINTS_PER_PIXEL = 0.75
_IMAGE_DPI = 192
"""Two dots for each pixel, which a large network's edges have."""
_DEFAULTS = {
    "fill": "black",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "font-weight": "normal",
    "text-anchor": "start",
    "opacity": "1",
    "fill-opacity": "1",
    "stroke-opacity": "1",
}
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_CIRCLE = Path.circle()
_NUMBER = re.compile(r"-?[\d.]+")


def pdf_of(root: Element, fonts: Sequence[Font]) -> bytes:
    """Return the PDF of a picture that is made of the elements of `svg.py`, in these fonts."""
    settings: dict[Any, Any] = {
        # Type 42 is what journals ask for, but it cannot hold PostScript outlines.
        "pdf.fonttype": 42 if all(font.is_truetype for font in fonts) else 3,
        "pdf.use14corefonts": False,
        "path.simplify": False,
        "savefig.bbox": "standard",
    }
    about = {"Title": root.findtext("{*}title"), "CreationDate": None}
    with matplotlib_lock, mpl.rc_context(settings):
        known = {entry.fname for entry in font_manager.fontManager.ttflist}
        for font in fonts:
            if font.path not in known:
                font_manager.fontManager.addfont(font.path)
        page_of(root, fonts).savefig(
            file := io.BytesIO(), format="pdf", dpi=_IMAGE_DPI, metadata=about
        )
    return file.getvalue()


def page_of(root: Element, fonts: Sequence[Font]) -> Figure:
    width, height = (_POINTS_PER_PIXEL * float(root.attrib[side]) for side in ("width", "height"))
    page = Figure((width / 72, height / 72), dpi=72)
    page.add_artist(_Drawing(root, [font.family for font in fonts], height))
    return page


class _Drawing(Artist):
    """Hands each element straight to the renderer, since an artist for each would be slow."""

    def __init__(self, root: Element, families: list[str], height: float) -> None:
        super().__init__()
        self._root, self._families = root, families
        self._on_page = Affine2D().scale(_POINTS_PER_PIXEL, -_POINTS_PER_PIXEL).translate(0, height)
        self._windows = {each.get("id"): each[0] for each in root.iterfind(".//{*}clipPath")}

    def draw(self, renderer: RendererBase) -> None:
        self._draw(renderer, self._root, _DEFAULTS, self._on_page, None)

    def _draw(
        self,
        renderer: RendererBase,
        element: Element,
        inherited: dict[str, str],
        on_page: Affine2D,
        clip: Bbox | None,
    ) -> None:
        tag, style = element.tag.partition("}")[2], inherited | element.attrib
        if "opacity" in element.attrib:
            style["opacity"] = str(float(inherited["opacity"]) * float(style["opacity"]))
        if tag in ("svg", "g"):
            if shift := element.get("transform"):
                x, y, factor, *_ = *map(float, _NUMBER.findall(shift)), 1.0
                moved = Affine2D().scale(factor).translate(x, y) + on_page
                on_page = Affine2D(moved.get_matrix())
            if link := element.get("clip-path"):
                clip = on_page.transform_path(_rectangle(self._windows[link[5:-1]])).get_extents()
            for child in element:
                self._draw(renderer, child, style, on_page, clip)
        elif tag == "image":
            self._image(renderer, element, on_page)
        elif tag == "text":
            self._text(renderer, element.text or "", style, on_page, clip)
        elif tag in _OUTLINES:
            pen, path = _pen(renderer, style, on_page, clip), _OUTLINES[tag](element)
            renderer.draw_path(pen, path, on_page, _paint(style, "fill"))

    def _text(
        self,
        renderer: RendererBase,
        text: str,
        style: dict[str, str],
        on_page: Affine2D,
        clip: Bbox | None,
    ) -> None:
        if not (text := " ".join(text.split())):
            return
        size = _scale_of(on_page) * float(style["font-size"])
        font = font_manager.FontProperties(
            family=self._families, weight=style["font-weight"], size=size
        )
        x, y = on_page.transform((float(style["x"]), float(style["y"])))
        if share := _ANCHORS[style["text-anchor"]]:
            x -= share * renderer.get_text_width_height_descent(text, font, ismath=False)[0]
        pen = _pen(renderer, style, on_page, clip)
        if style["stroke"] != "none":
            # A halo is drawn as a shape, or else a search would find each name twice.
            halo = TextPath((x, y), text.replace("$", r"\$"), prop=font)
            renderer.draw_path(pen, halo, Affine2D())
        elif colour := _paint(style, "fill"):
            pen.set_foreground(colour[:3])
            pen.set_alpha(colour[3])
            renderer.draw_text(pen, x, y, text, font, 0)

    def _image(self, renderer: RendererBase, element: Element, on_page: Affine2D) -> None:
        png = base64.b64decode(element.attrib["href"].partition(",")[2])
        box = on_page.transform_path(_rectangle(element)).get_extents()
        picture = BboxImage(box, interpolation="none", origin="upper")
        picture.set_data(np.asarray(Image.open(io.BytesIO(png))))
        picture.set_figure(self.figure)
        picture.draw(renderer)


def _paint(style: dict[str, str], part: str) -> tuple[float, float, float, float] | None:
    if style[part] == "none":
        return None
    return to_rgba(style[part], float(style["opacity"]) * float(style[f"{part}-opacity"]))


def _scale_of(on_page: Affine2D) -> float:
    """Return the points per unit."""
    return float(on_page.get_matrix()[0, 0])


def _pen(
    renderer: RendererBase, style: dict[str, Any], on_page: Affine2D, clip: Bbox | None
) -> GraphicsContextBase:
    pen, colour = renderer.new_gc(), _paint(style, "stroke")
    pen.set_clip_rectangle(clip)
    pen.set_snap(False)
    pen.set_linewidth(_scale_of(on_page) * float(style["stroke-width"]) if colour else 0)
    pen.set_capstyle(style["stroke-linecap"])
    pen.set_joinstyle(style["stroke-linejoin"])
    if colour:
        pen.set_foreground(colour)
    if dash := float(style.get("stroke-dasharray", 0)):
        pen.set_dashes(0, [_scale_of(on_page) * dash] * 2)
    return pen


def _numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, 0)) for name in names]


def _circle(element: Element) -> Path:
    x, y, radius = _numbers(element, "cx", "cy", "r")
    return Path(np.multiply(_CIRCLE.vertices, radius) + np.array([x, y]), _CIRCLE.codes)


def _rectangle(element: Element) -> Path:
    *box, rounding = _numbers(element, "x", "y", "width", "height", "rx")
    form = BoxStyle.Round(0, rounding) if rounding else BoxStyle.Square(0)
    return form(box[0], box[1], box[2], box[3], 1)


def _lines(element: Element) -> Path:
    """Return a path of straight lines, each run of which begins with M and may end with Z."""
    numbers: list[str] = []
    codes = []
    for run in element.attrib["d"].split("M")[1:]:
        own = run.rstrip("Z").split()
        numbers += own
        codes += [Path.MOVETO, *[Path.LINETO] * (len(own) // 2 - 1)]
        if run.endswith("Z"):
            numbers += own[:2]
            codes.append(Path.CLOSEPOLY)
    return Path(np.array(numbers, float).reshape(-1, 2), codes)


_OUTLINES = {"circle": _circle, "rect": _rectangle, "path": _lines}
