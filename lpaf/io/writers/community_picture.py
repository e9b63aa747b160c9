"""The layout by community as SVG, with its patches, names and key."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from lpaf.core.network import edges_of
from lpaf.drawing import annotations
from lpaf.drawing.annotations import NAME_SIZE, TITLE_SIZE, Title
from lpaf.drawing.by_community import CommunityLayout, inner_edges_to_draw
from lpaf.drawing.page import WIDE_PAGE
from lpaf.drawing.palette import INK, MUTED, result_colours
from lpaf.drawing.patch_links import Lines, link_lines
from lpaf.io.writers.picture import _node as svg_node
from lpaf.io.writers.picture import caption
from lpaf.io.writers.svg import svg_opening
from lpaf.io.writers.xmltext import escaped
from lpaf.runs.result import Result
from lpaf.support.messages import printable

_MARGIN, _KEY_ROW = 20, 22


def write_community_svg(result: Result, layout: CommunityLayout) -> Iterator[str]:
    network, colours = result.network, result_colours(result)
    width, height = WIDE_PAGE + 2 * _MARGIN
    yield svg_opening(caption(result), width, height + _KEY_ROW)
    lines = link_lines(layout)
    yield from _quiet_links(layout, lines)
    centres = _on_sheet(layout.patches.points @ [1, 1j])
    yield '<g id="patches">\n'
    for k, (centre, radius) in enumerate(zip(centres, layout.patches.radii, strict=True)):
        outline = f' stroke="{INK}" stroke-width="1.8"' * (k in layout.largest)
        yield f'<circle cx="{centre.real:.2f}" cy="{centre.imag:.2f}" r="{radius:.2f}" '
        yield f'fill="{annotations.tint(colours[k])}"{outline}/>\n'
    yield "</g>\n"

    spots = _on_sheet(layout.nodes.points @ [1, 1j])
    yield from _inner_edges(result, layout, spots.tolist(), colours)
    names = [printable(node) for node in network.nodes]
    names_fit = all(len(name) <= 3 for name in names)
    yield '<g id="nodes" text-anchor="middle" font-weight="bold">\n'
    for spot, radius, k, name in zip(spots, layout.nodes.radii, layout.labels, names, strict=True):
        yield svg_node(np.array([spot.real, spot.imag]), radius, colours[k], name * names_fit, name)
    yield '</g>\n<g id="bold-links" fill="none">\n'
    for _, points, thickness in lines.bold:
        yield _path(points, thickness + 2.5, "white") + _path(points, thickness, INK)

    yield f'</g>\n<g id="names" text-anchor="middle" fill="{INK}">\n'
    leaders = annotations.leaders(network, layout)
    titles = annotations.titles(layout, lines, leaders)
    yield from (_title(each, False) for each in annotations.lesser_titles(layout, leaders, titles))
    yield from (_title(each, True) for each in titles)
    yield f'</g>\n<text id="legend" x="{_MARGIN}" y="{height + 8:g}" font-size="12" fill="{MUTED}">'
    yield f"{escaped(annotations.key_text(layout))}</text>\n</svg>\n"


def _on_sheet(points: np.ndarray) -> np.ndarray:
    """Add the margins, and make y point down."""
    moved: np.ndarray = points.conj() + complex(_MARGIN, _MARGIN + WIDE_PAGE[1])
    return moved


def _at(point: complex) -> str:
    return f"{point.real:.2f} {point.imag:.2f}"


def _path(points: np.ndarray, width: float, colour: str) -> str:
    steps = " ".join(map(_at, _on_sheet(points)))
    return f'<path d="M{steps}" stroke="{colour}" stroke-width="{width:.2f}"/>\n'


def _quiet_links(layout: CommunityLayout, lines: Lines) -> Iterator[str]:
    centres, (sources, targets, _) = layout.patches.points @ [1, 1j], layout.links
    yield '<g id="links" fill="none">\n'
    for link in np.flatnonzero(lines.straight):
        yield _path(centres[[sources[link], targets[link]]], lines.straight[link], lines.grey)
    yield from (_path(points, width, lines.grey) for _, points, width in lines.detours)
    yield "</g>\n"


def _inner_edges(
    result: Result, layout: CommunityLayout, spots: list[complex], colours: list[str]
) -> Iterator[str]:
    sources, targets, _ = edges_of(result.network)
    chosen = inner_edges_to_draw(result.network, layout)
    strokes = defaultdict(list)
    for u, v in zip(sources[chosen].tolist(), targets[chosen].tolist(), strict=True):
        strokes[layout.labels[u]].append(f"M{_at(spots[u])} {_at(spots[v])}")
    yield '<g id="edges" stroke-opacity="0.5">\n'
    for k, lines in strokes.items():
        width = min(layout.spacings[k] / 18, 1)
        yield f'<path stroke="{colours[k]}" stroke-width="{width:.2f}" d="{"".join(lines)}"/>\n'
    yield "</g>\n"


def _title(title: Title, is_framed: bool) -> str:
    middle = complex(_on_sheet(np.array(title.middle)))
    corner, size = middle - title.size / 2, TITLE_SIZE if is_framed else NAME_SIZE
    look = f'stroke="{INK}"' if is_framed else 'opacity="0.85"'
    parts = [
        f'<rect x="{corner.real:.1f}" y="{corner.imag:.1f}" width="{title.size.real:.1f}" '
        f'height="{title.size.imag:.1f}" rx="4" fill="white" {look}/>'
    ]
    for row, line in enumerate(title.lines):
        y = middle.imag + size * (0.35 + 1.1 * (row - (len(title.lines) - 1) / 2))
        weight = ' font-weight="bold"' * (is_framed and row == 0)
        parts.append(f'<text x="{middle.real:.1f}" y="{y:.1f}" font-size="{size}"{weight}>')
        parts.append(f"{escaped(line)}</text>")
    return "".join(parts) + "\n"
