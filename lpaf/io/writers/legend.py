"""The legend under a saved picture: what its colours, shapes and lines mean."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lpaf.drawing.fonts import measured
from lpaf.drawing.palette import INK, LINK, LOOK, LOOK_LIGHT, MUTED, N_DISTINCT, STRONG
from lpaf.io.writers import svg
from lpaf.io.writers.xmltext import escaped
from lpaf.support.messages import abridged, count, printable

_ROW, _SIZE, _COLUMNS, _GAP = 20, 11, 7, 18
_INDENT, _SHADE = 15, 13
_MAX_NAMED, _LONGEST_NAME = 60, 60
_LINES = {"bold": (INK, 3), "link": (LINK, 2), "look": (LOOK, 2.2)}
_RINGS = {"outline": (INK, 1.8), "selected": (LOOK, 2.5), "neighbour": (LOOK_LIGHT, 2.5)}


class Key(NamedTuple):
    """An entry of a legend."""

    mark: str
    """Community, shape, scale, pie, active, note, caption, or the name of a line or a ring."""
    text: str
    colours: Sequence[str] = (LINK,)
    shape: int = 0


def community_keys(
    colours: Sequence[str],
    sizes: Sequence[int],
    tags: Sequence[str] | None = None,
    names: Mapping[int, str] | None = None,
) -> list[Key]:
    """Return a key for each community, but for those of size 0.

    Of too many, it has the named ones and those that have a strong colour to themselves.

    >>> [key.text for key in community_keys(["#0072b2", "#009e73"], [3, 1], names={0: "Staff"})]
    ['0: Staff (3 nodes)', '1: 1 node']
    """
    names = names or {}
    present = [k for k, size in enumerate(sizes) if size]
    uses, listed = Counter(colours[k] for k in present), present
    if len(present) > N_DISTINCT:
        own = [k for k in present if colours[k] in STRONG and uses[colours[k]] == 1]
        chosen = {*own, *[k for k in present if k in names][:_MAX_NAMED]}
        listed = [k for k in present if k in chosen]
    keys = []
    for k in sorted(listed, key=lambda k: (len(tags[k]), tags[k])) if tags else listed:
        text = _title(abridged(tags[k], 24) if tags else str(k), names.get(k, ""), sizes[k])
        keys.append(Key("community", text + " *" * (uses[colours[k]] > 1), [colours[k]]))
    if any(uses[colours[k]] > 1 for k in listed):
        keys.append(Key("note", "* Another community has this colour too."))
    if rest := set(present) - set(listed):
        more = "more " * bool(listed)
        communities = count(len(rest), f"{more}community", f"{more}communities")
        shared = ", among which colours repeat" * (len({colours[k] for k in rest}) < len(rest))
        keys.append(Key("note", f"{'And ' * bool(listed)}{communities}{shared}."))
    return keys


def svg_legend(
    keys: Sequence[Key], left: float, top: float, width: float, name: str = "legend"
) -> tuple[str, float]:
    """Return the legend and its height: the communities in columns, and then the other keys."""
    communities = [key for key in keys if key.mark == "community"]
    widest = max(map(_width, communities), default=1)
    columns = int(min(max(width // (widest + _GAP), 1), _COLUMNS))
    parts = []
    for k, key in enumerate(communities):
        row, column = divmod(k, columns)
        x, y = left + column * width / columns, top + (row + 0.5) * _ROW
        parts.append(
            f'<circle cx="{x + 5:.1f}" cy="{y:g}" r="5" fill="{key.colours[0]}"/>'
            f'<text x="{x + _INDENT:.1f}" y="{y + 4:g}">{escaped(printable(key.text))}</text>\n'
        )
    rows, x = -(-len(communities) // columns), width
    others = [part for key in keys if key.mark != "community" for part in _wrapped(key, width)]
    for key in others:
        if x + _width(key) > width or key.mark == "caption":
            rows, x = rows + 1, 0
        parts += _entry(key, complex(left + x, top + (rows - 0.5) * _ROW))
        x += _width(key) + _GAP
    return f'<g id="{name}" font-size="{_SIZE}" fill="{INK}">\n{"".join(parts)}</g>\n', rows * _ROW


def _title(tag: str, name: str, size: int) -> str:
    name, nodes = abridged(name, _LONGEST_NAME), count(size, "node")
    # A name that runs from right to left would pull the number after it to its other side.
    if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name):
        return f"{tag} ({nodes}): {name}"
    return f"{tag}: {name} ({nodes})" if name else f"{tag}: {nodes}"


def _width(key: Key) -> float:
    mark = {"note": 0, "caption": 0, "scale": _SHADE * len(key.colours) + 28}.get(
        key.mark, _INDENT + 2
    )
    return mark + measured(key.text, _SIZE)


def _wrapped(key: Key, width: float) -> Iterator[Key]:
    """Yield the key, with the words that do not fit in a row as notes."""
    first, *words = key.text.split(" ")
    key = key._replace(text=first)
    for word in words:
        if _width(longer := key._replace(text=f"{key.text} {word}")) > width:
            yield key
            longer = Key("note", word)
        key = longer
    yield key


def _entry(key: Key, at: complex) -> Iterator[str]:
    if key.mark in ("note", "caption"):
        yield svg.text(key.text, at + 4j, fill=MUTED)
    elif key.mark == "scale":
        yield svg.text(key.text, at + 4j)
        at += measured(key.text, _SIZE) + 8
        yield svg.text("0", at + 4j)
        for k, colour in enumerate(key.colours):
            yield svg.rectangle(at + 10 + k * _SHADE - 5j, _SHADE + 10j, fill=colour)
        yield svg.text("1", at + 14 + _SHADE * len(key.colours) + 4j)
    else:
        yield _mark(key, at + 5)
        yield svg.text(key.text, at + _INDENT + 2 + 4j)


def _mark(key: Key, centre: complex) -> str:
    if key.mark in _LINES:
        colour, width = _LINES[key.mark]
        return svg.line([centre - 6, centre + 7], stroke=colour, stroke_width=width)
    if key.mark in _RINGS:
        colour, width = _RINGS[key.mark]
        return svg.circle(centre, 5, fill="none", stroke=colour, stroke_width=width)
    if key.mark == "active":
        return svg.circle(centre, 5.5, fill="none", stroke=INK, stroke_dasharray=2.15)
    if key.mark == "pie":
        rim = svg.circle(centre, 6, fill="none", stroke=INK)
        return svg.pie(centre, 6, [(MUTED, 0.65), ("#d5dae3", 0.35)]) + rim
    return svg.shape(key.shape, centre, 5, fill=key.colours[0])
