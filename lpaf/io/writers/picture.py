"""The network coloured by community, as SVG, PNG and PDF, for a paper.

This is the picture of `lpaf.write`. The app's picture on screen is drawn by `explorer/export/`.
"""

import warnings
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.label_placement import places_for_names, text_width
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import EDGE, INK, result_colours, text_colour_on
from lpaf.drawing.placement import place
from lpaf.io.writers.conversion import converted
from lpaf.io.writers.legend import Key, community_keys, svg_legend
from lpaf.io.writers.stamp import describe_run
from lpaf.io.writers.svg import svg_opening
from lpaf.io.writers.xmltext import escaped
from lpaf.runs.result import Result
from lpaf.support.arrays import Floats
from lpaf.support.messages import abridged, count, printable

_MARGIN = np.array([40.0, 20.0])
_NAME_SIZE = 10
_MAX_TO_NAME = 150
_MIN_RADIUS_FOR_TEXT = 5
_TURNS = np.exp(2j * np.pi * np.arange(24) / 24)


def write_svg(result: Result) -> Iterator[str]:
    network = result.network
    names = [printable(node) for node in network.nodes]
    points, radii = place(network)
    points = points * [1, -1] + [0, PAGE[1]] + _MARGIN
    # Short names go on the nodes. Others go beside them, and the community's number takes their
    # place, so that the picture can be read without colour.
    names_fit = all(len(name) <= 3 for name in names)
    beside = not names_fit and len(names) <= _MAX_TO_NAME
    if beside:
        radii = np.minimum(radii, 7 + 0.3 * (radii - radii.min()))
    marks = names if names_fit else [str(label) for label in result.labels.tolist()]
    colours = result_colours(result)
    width, top = PAGE + 2 * _MARGIN
    keys = community_keys(colours, np.bincount(result.labels).tolist(), names=result.names)
    if not names_fit and (radii >= _MIN_RADIUS_FOR_TEXT).any():
        keys.append(Key("note", "On a node: the number of its community."))
    legend, legend_height = svg_legend(keys, _MARGIN[0], top, PAGE[0])

    yield svg_opening(caption(result), width, top + legend_height + 6)
    yield from _edges(result, points, radii, colours)
    yield '<g id="nodes" text-anchor="middle" font-weight="bold">\n'
    for i, label in enumerate(result.labels.tolist()):
        yield _node(points[i], radii[i], colours[label], marks[i], names[i])
    yield "</g>\n"
    if beside:
        yield from _names(result, [abridged(name, 28) for name in names], points, radii)
    yield legend
    yield "</svg>\n"


def write_png(result: Result) -> Iterator[bytes]:
    yield _converted(result, "png")


def write_pdf(result: Result) -> Iterator[bytes]:
    yield _converted(result, "pdf")


def caption(result: Result) -> str:
    """Return what a picture of the result shows, and the run that it comes from."""
    communities = count(int(result.labels.max(initial=-1)) + 1, "community", "communities")
    return f"{communities}, L {result.codelength:z.4f} bits ({describe_run(result)})"


def _converted(result: Result, format: str) -> bytes:
    data, complaint = converted("".join(write_svg(result)), format)
    if complaint:
        warnings.warn(complaint, stacklevel=2)
    return data


def _node(point: Floats, radius: float, colour: str, mark: str, name: str) -> str:
    x, y = point
    outline = ' stroke="white"' * bool(radius >= 4)
    disc = f'<circle cx="{x:z.2f}" cy="{y:z.2f}" r="{radius:z.2f}" fill="{colour}"{outline}>'
    disc += f"<title>{escaped(name)}</title></circle>"
    if radius < _MIN_RADIUS_FOR_TEXT or not mark:
        return disc + "\n"
    size = min(1.2 * radius, 1.6 * radius / text_width(mark), 14)
    style = f'font-size="{size:z.1f}" fill="{text_colour_on(colour)}"'
    return f'{disc}<text x="{x:z.2f}" y="{y + 0.35 * size:z.2f}" {style}>{escaped(mark)}</text>\n'


def _edges(result: Result, points: Floats, radii: Floats, colours: list[str]) -> Iterator[str]:
    network, labels = result.network, result.labels.tolist()
    sources, targets, _ = edges_of(network)
    thickness = float(np.clip(np.sqrt(300 / max(len(sources), 1)), 0.15, 1))
    widths = (thickness * edge_widths(network)).tolist()
    spots, sizes = (points @ [1, 1j]).tolist(), radii.tolist()
    strokes: defaultdict[tuple[bool, str, float], list[str]] = defaultdict(list)
    heads: defaultdict[tuple[bool, str, float], list[str]] = defaultdict(list)
    for u, v, width in zip(sources.tolist(), targets.tolist(), widths, strict=True):
        inside = labels[u] == labels[v]
        style = inside, colours[labels[u]] if inside else EDGE, width
        start, end = spots[u], spots[v]
        if u == v:
            loop = start + sizes[u] * (0.8 - 0.8j + 0.65 * _TURNS)
            strokes[style].append(f"M{' '.join(map(_at, loop))}Z")
            continue
        if network.directed and sizes[v] > 3 and start != end:
            way = (end - start) / abs(end - start)
            tip, head = end - way * (sizes[v] + 0.5), way * (min(0.5 * sizes[v], 6) + 1.5 * width)
            end = tip - head
            heads[style].append(f"M{_at(tip)} {_at(end + 0.4j * head)} {_at(end - 0.4j * head)}Z")
        strokes[style].append(f"M{_at(start)} {_at(end)}")
    yield '<g id="edges" fill="none">\n'
    for style in sorted(strokes):
        _, colour, width = style
        yield f'<g opacity="0.6"><path stroke="{colour}" stroke-width="{width:z.2f}" d="'
        yield "".join(strokes[style]) + '"/>'
        if heads[style]:
            yield f'<path fill="{colour}" d="{"".join(heads[style])}"/>'
        yield "</g>\n"
    yield "</g>\n"


def _at(point: complex) -> str:
    return f"{point.real:z.1f} {point.imag:z.1f}"


def _names(result: Result, names: list[str], points: Floats, radii: Floats) -> Iterator[str]:
    order = np.argsort(-flow_of(result.network).nodes["flow"], kind="stable").tolist()
    sizes = np.array([(_NAME_SIZE * text_width(name), _NAME_SIZE) for name in names])
    places = places_for_names(points, radii, sizes, order, PAGE + 2 * _MARGIN)
    texts = "".join(
        f'<text x="{x:z.1f}" y="{y + 0.35 * _NAME_SIZE:z.1f}">{escaped(names[i])}</text>\n'
        for i, (x, y) in places.items()
    )
    # The names are drawn twice, outline first, since drawing programs ignore `paint-order`.
    yield f'<g id="names" font-size="{_NAME_SIZE}" text-anchor="middle">\n'
    yield f'<g stroke="white" stroke-width="2.5" stroke-linejoin="round" opacity=".85">{texts}</g>'
    yield f'<g fill="{INK}">\n{texts}</g></g>\n'
