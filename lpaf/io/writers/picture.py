"""The network coloured by community, as SVG and PNG, for a paper."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import edges_of
from lpaf.drawing.edge_widths import edge_widths
from lpaf.drawing.label_placement import places_for_names, text_width
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import ink_on, result_colours
from lpaf.drawing.placement import place
from lpaf.io.writers.stamp import describe_run
from lpaf.io.writers.xmltext import DECLARATION, escaped
from lpaf.runs.result import Result
from lpaf.support.arrays import Floats
from lpaf.support.messages import abridged, count, printable

_MARGIN = np.array([40.0, 20.0])
_LEGEND_ROW, _LEGEND_COLUMNS, _MAX_IN_LEGEND = 20, 7, 14
_NAME_SIZE = 10
_MAX_TO_NAME = 150
_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
_INK, _EDGE = "#1b2230", "#969fb0"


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
    height = top + _LEGEND_ROW * -(-min(len(colours), _MAX_IN_LEGEND) // _LEGEND_COLUMNS) + 6

    yield from svg_opening(result, width, height)
    yield from _edges(result, points, radii, colours)
    yield '<g id="nodes" text-anchor="middle" font-weight="bold">\n'
    for i, label in enumerate(result.labels.tolist()):
        yield svg_node(points[i], radii[i], colours[label], marks[i], names[i])
    yield "</g>\n"
    if beside:
        yield from _names(result, [abridged(name, 28) for name in names], points, radii)
    yield from _legend(result, colours, top)
    yield "</svg>\n"


def write_png(result: Result) -> Iterator[bytes]:
    yield png_of(write_svg(result))


def png_of(svg: Iterable[str]) -> bytes:
    """Return a PNG that is 2,640 pixels wide, which is 22 cm at 300 dpi."""
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string="".join(svg), width=2640))


def svg_opening(result: Result, width: float, height: float) -> Iterator[str]:
    """Yield the opening tag, a title that names the run, and a white background."""
    n_communities = int(result.labels.max(initial=-1)) + 1
    yield (
        DECLARATION + f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}"'
    )
    yield f' width="{width:g}" height="{height:g}" font-family="{_FONTS}">\n'
    yield f"<title>{count(n_communities, 'community', 'communities')}, L {result.codelength:.4f} "
    yield f"bits ({describe_run(result)})</title>\n"
    yield f'<rect width="{width:g}" height="{height:g}" fill="white"/>\n'


def svg_node(point: Floats, radius: float, colour: str, mark: str, name: str) -> str:
    x, y = point
    outline = ' stroke="white"' * bool(radius >= 4)
    disc = f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{colour}"{outline}>'
    disc += f"<title>{escaped(name)}</title></circle>"
    if radius < 5 or not mark:
        return disc + "\n"
    size = min(1.2 * radius, 1.6 * radius / text_width(mark), 14)
    style = f'font-size="{size:.1f}" fill="{ink_on(colour)}"'
    return f'{disc}<text x="{x:.2f}" y="{y + 0.35 * size:.2f}" {style}>{escaped(mark)}</text>\n'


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
        style = inside, colours[labels[u]] if inside else _EDGE, width
        start, end = spots[u], spots[v]
        if u == v:
            r = 0.65 * sizes[u]
            strokes[style].append(
                f"M{_at(start + sizes[u] * 0.3 - sizes[u] * 0.4j)}a{r:.2f} {r:.2f} 0 1 1 .1 .1"
            )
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
        yield f'<g opacity="0.6"><path stroke="{colour}" stroke-width="{width:.2f}" d="'
        yield "".join(strokes[style]) + '"/>'
        yield (
            f'<path fill="{colour}" d="{"".join(heads[style])}"/></g>\n'
            if heads[style]
            else "</g>\n"
        )
    yield "</g>\n"


def _at(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _names(result: Result, names: list[str], points: Floats, radii: Floats) -> Iterator[str]:
    order = np.argsort(-flow_of(result.network).nodes["flow"], kind="stable").tolist()
    sizes = np.array([(_NAME_SIZE * text_width(name), _NAME_SIZE) for name in names])
    places = places_for_names(points, radii, sizes, order, PAGE + 2 * _MARGIN)
    texts = "".join(
        f'<text x="{x:.1f}" y="{y + 0.35 * _NAME_SIZE:.1f}">{escaped(names[i])}</text>\n'
        for i, (x, y) in places.items()
    )
    # The names are drawn twice, outline first, since drawing programs ignore `paint-order`.
    yield f'<g id="names" font-size="{_NAME_SIZE}" text-anchor="middle">\n'
    yield f'<g stroke="white" stroke-width="2.5" stroke-linejoin="round" opacity=".85">{texts}</g>'
    yield f'<g fill="{_INK}">\n{texts}</g></g>\n'


def _legend(result: Result, colours: list[str], top: float) -> Iterator[str]:
    sizes = np.bincount(result.labels).tolist()
    shown = len(colours) if len(colours) <= _MAX_IN_LEGEND else _MAX_IN_LEGEND - 1
    yield f'<g id="legend" font-size="11" fill="{_INK}">\n'
    for label in range(min(len(colours), _MAX_IN_LEGEND)):
        row, column = divmod(label, _LEGEND_COLUMNS)
        x, y = _MARGIN[0] + column * PAGE[0] / _LEGEND_COLUMNS, top + (row + 0.5) * _LEGEND_ROW
        if label < shown:
            text = f"{label}: {count(sizes[label], 'node')}"
            yield f'<circle cx="{x + 5:.1f}" cy="{y:g}" r="5" fill="{colours[label]}"/>'
        else:
            text = f"and {len(colours) - shown:,} more"
        yield f'<text x="{x + 15:.1f}" y="{y + 4:g}">{text}</text>\n'
    yield "</g>\n"
