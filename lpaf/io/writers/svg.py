"""The elements of which our pictures are made. `pdf.py` draws exactly this part of SVG."""

import base64
import cmath
from collections.abc import Iterable
from typing import TypeAlias

from lpaf.drawing.fonts import FAMILIES
from lpaf.io.writers.xmltext import DECLARATION, escaped
from lpaf.support.messages import printable

Style: TypeAlias = str | float | None
"""The value of a presentation attribute such as `stroke_width`. None leaves it out."""

SHAPES = (None, (4, 1 / 8, 1.25), (3, 0, 1.45), (4, 0, 1.3), (3, 1 / 2, 1.45), (5, 0, 1.15))
"""A disc, and polygons: their corners, first angle in turns, and reach for a disc's area."""

_FONTS = ", ".join(f"'{name}'" if " " in name else name for name in (*FAMILIES, "sans-serif"))


def svg_opening(title: str, width: float, height: float) -> str:
    """Return the opening tag, the title and a white background."""
    size = f'width="{width:g}" height="{height:g}"'
    return (
        f'{DECLARATION}<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
        f'{size} font-family="{_FONTS}">\n<title>{escaped(printable(title))}</title>\n'
        f'<rect {size} fill="white"/>\n'
    )


def group(parts: Iterable[str], **style: Style) -> str:
    return f"<g{_attributes(style)}>\n{content}</g>\n" if (content := "".join(parts)) else ""


def window(name: str, parts: Iterable[str], corner: complex, size: complex) -> str:
    """Return the parts moved to `corner`, without what lies outside a rectangle of this size."""
    frame = f'<clipPath id="{name}">{rectangle(0j, size)}</clipPath>\n'
    return frame + group(parts, transform=f"translate({_at(corner)})", clip_path=f"url(#{name})")


def scaled(parts: Iterable[str], corner: complex, factor: float) -> str:
    return group(parts, transform=f"translate({_at(corner)}) scale({_number(factor)})")


def circle(centre: complex, radius: float, **style: Style) -> str:
    return _element("circle", cx=centre.real, cy=centre.imag, r=radius, **style)


def rectangle(corner: complex, size: complex, **style: Style) -> str:
    return _element(
        "rect", x=corner.real, y=corner.imag, width=size.real, height=size.imag, **style
    )


def line(points: Iterable[complex], **style: Style) -> str:
    return _element("path", d=f"M{' '.join(map(_at, points))}", fill="none", **style)


def segments(ends: Iterable[tuple[complex, complex]], **style: Style) -> str:
    """Return straight lines as one path, which is no darker where they cross."""
    steps = "".join(f"M{_at(start)} {_at(end)}" for start, end in ends)
    return steps and _element("path", d=steps, fill="none", **style)


def polygon(points: Iterable[complex], **style: Style) -> str:
    return _element("path", d=f"M{' '.join(map(_at, points))}Z", **style)


def shape(number: int, centre: complex, radius: float, **style: Style) -> str:
    """Return one of `SHAPES`, as large as a disc of this radius."""
    if (form := SHAPES[number]) is None:
        return circle(centre, radius, **style)
    corners, first, reach = form
    turns = (first + k / corners for k in range(corners))
    return polygon((_around(centre, reach * radius, turn) for turn in turns), **style)


def pie(centre: complex, radius: float, slices: Iterable[tuple[str, float]]) -> str:
    """Return a sector for each colour and share, clockwise from the top."""
    sectors, start = [], 0.0
    for colour, share in slices:
        steps = 1 + int(48 * share)
        rim = (_around(centre, radius, start + share * k / steps) for k in range(steps + 1))
        sectors.append(polygon([centre, *rim], fill=colour))
        start += share
    return "".join(sectors)


def text(words: str, at: complex, **style: Style) -> str:
    """Return a line of text whose baseline passes through `at`."""
    attributes = _attributes({"x": at.real, "y": at.imag, **style})
    return f"<text{attributes}>{escaped(printable(words))}</text>\n"


def image(png: bytes, size: complex) -> str:
    link = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    return _element("image", width=size.real, height=size.imag, href=link)


def _around(centre: complex, radius: float, turn: float) -> complex:
    return centre + cmath.rect(radius, 2 * cmath.pi * (turn - 0.25))


def _number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def _at(point: complex) -> str:
    return f"{_number(point.real)} {_number(point.imag)}"


def _attributes(style: dict[str, Style]) -> str:
    return "".join(
        f' {name.replace("_", "-")}="{value if isinstance(value, str) else _number(value)}"'
        for name, value in style.items()
        if value is not None
    )


def _element(tag: str, **style: Style) -> str:
    return f"<{tag}{_attributes(style)}/>\n"
