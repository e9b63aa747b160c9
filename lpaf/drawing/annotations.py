"""What tells the reader of a layout by community what is what: names and a key."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lpaf.core.flow import flow_of
from lpaf.core.network import Network
from lpaf.drawing.by_community import MAX_LINKS, CommunityLayout
from lpaf.drawing.force import Points
from lpaf.drawing.label_placement import text_width
from lpaf.drawing.page import WIDE_PAGE, off_wide_page
from lpaf.drawing.patch_links import Lines, is_bold
from lpaf.support.arrays import Floats
from lpaf.support.messages import abridged, count, printable

TITLE_SIZE, NAME_SIZE = 14, 11.5
"""The height of the text on an outlined community, and on any other."""

_SIDES = np.array([1j, -1j, 1, -1, *(np.array([1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j]) / np.sqrt(2))])
_TURNS = np.exp(2j * np.pi * np.arange(48) / 48)
_INSET = 0.9
"""A title reaches over its patch's rim, which shows whose it is."""
_NUMBER = re.compile(r"[-+]?[\d.]*")
_INITIALS = re.compile(r", [A-Z]{1,3}$")
_MAX_NAMES = 40


class Title(NamedTuple):
    """The box of text that names a community."""

    community: int
    lines: tuple[str, ...]
    side: complex
    """The direction from the patch's centre to the box, or 0 if the box lies on the centre."""
    middle: complex
    size: complex


def leaders(network: Network, layout: CommunityLayout) -> list[str]:
    """Return the name of each community's member with most flow, or "" if it is a mere number."""
    sizes = np.bincount(layout.labels)
    ranked = np.lexsort((-flow_of(network).nodes["flow"].round(14), layout.labels))
    names = (printable(network.nodes[i]) for i in ranked[sizes.cumsum() - sizes].tolist())
    return ["" if _NUMBER.fullmatch(name) else abridged(name, 20) for name in names]


def short_names(layout: CommunityLayout, names: Sequence[str]) -> list[str]:
    """Return the least that names each community: its leader without initials, or its size."""
    pairs = zip(names, np.bincount(layout.labels).tolist(), strict=True)
    return [_INITIALS.sub("", name) or count(size, "node") for name, size in pairs]


def titles(
    layout: CommunityLayout, links: Lines, names: Sequence[str], tags: Sequence[str] = ()
) -> list[Title]:
    """Return a title for each outlined community, on the side where it hides least."""
    sizes, radii = np.bincount(layout.labels), layout.patches.radii
    centres, spots = layout.patches.points @ [1, 1j], layout.nodes.points @ [1, 1j]
    curves = np.concatenate([np.empty(0, complex), *(curve.points for curve in links.bold)])
    # Each node stands for its share of its patch's area.
    importance = (radii**2 / sizes)[layout.labels] / 2
    importance[np.isin(layout.labels, layout.largest)] *= 4
    placed: list[Title] = []
    for k in layout.largest.tolist():
        lines = names[k] or f"community {tags[k] if tags else k}", count(int(sizes[k]), "node")
        size = complex(1.1 * max(map(text_width, lines)) + 0.9, 2.6) * TITLE_SIZE
        middles = centres[k] + _SIDES * radii[k] * _INSET + _to_middle(_SIDES, size)
        near = np.abs(spots - centres[k]) < radii[k] + abs(size)
        others = np.setdiff1d(layout.largest, k)
        rims = np.ravel(centres[others] + radii[others] * _TURNS[:, None])
        costs = (
            _covers(middles, size, spots[near]) @ importance[near]
            + 300 * _covers(middles, size + 6 + 6j, curves).sum(axis=1)
            + 1500 * _covers(middles, size + 20 + 20j, rims).any(axis=1)
            + 1e4 * off_wide_page(middles, size)
            + 1e5 * _meetings(middles, size, placed)
            + 3000 * _meetings(middles, size + 40 + 40j, placed)
            + 60 * np.arange(len(_SIDES))
        )
        best = int(costs.argmin())
        side, middle = complex(_SIDES[best]), complex(middles[best])
        if sizes[k] > 150 and radii[k] > 0.7 * size.real:  # among so many dots, it hides no detail
            side, middle = 0j, complex(centres[k])
        placed.append(Title(k, lines, side, middle, size))
    return placed


def lesser_titles(
    layout: CommunityLayout, names: Sequence[str], taken: Sequence[Title]
) -> list[Title]:
    """Return a line of text for the next largest communities, where their patches can hold it."""
    sizes, (points, radii) = np.bincount(layout.labels), layout.patches
    placed, texts = list(taken), short_names(layout, names)
    for k in np.argsort(-sizes, kind="stable")[len(taken) : _MAX_NAMES].tolist():
        text, middle = texts[k], complex(*points[k])
        size = complex(text_width(text) + 0.5, 1.3) * NAME_SIZE
        if layout.spacings[k] > 20:  # it would hide nodes that are large enough to read
            middle += 1j * min(radii[k], WIDE_PAGE[1] - middle.imag)
        is_free = not _meetings(np.array([middle]), size, placed).any()
        if sizes[k] > 1 and radii[k] > max(size.real / 3.2, 20) and is_free:
            placed.append(Title(k, (text,), 0j, middle, size))
    return placed[len(taken) :]


def key_of(layout: CommunityLayout) -> dict[str, str]:
    """Return what each kind of mark in the picture means, in a few words."""
    sizes, n = np.bincount(layout.labels), len(layout.largest)
    n_links, n_bold = len(layout.links.weights), is_bold(layout).sum()
    key = {}
    if 0 < n < len(sizes):
        is_tied = (sizes >= sizes[layout.largest[-1]]).sum() > n
        which = f"{n} of the largest" if is_tied else f"the {n} largest" if n > 1 else "the largest"
        key["outline"] = f"{which} {'communities' if n > 1 or is_tied else 'community'}"
    elif n:
        key["outline"] = "a community"
    if n_bold:
        key["bold"] = "links among them" if n < len(sizes) else "edges between two"
    elif n > 1:
        key["outline"] += " (no two are linked)"
    if n_links > MAX_LINKS:
        key["link"] = "strongest other links" if n_bold else "strongest links"
    elif n_links > n_bold:
        key["link"] = "other links" if n_bold else "links" if n else "links between communities"
    if layout.side_scale:
        key["side"] = "Right: small components" + ", scaled down" * (layout.side_scale < 0.9)
    return key


def key_text(layout: CommunityLayout) -> str:
    """Return the key as one line of text, for a picture that is saved."""
    marks = {"outline": "Outlined: ", "bold": "Black lines: ", "link": "Grey lines: ", "side": ""}
    return " ".join(f"{marks[mark]}{meaning}." for mark, meaning in key_of(layout).items())


def tint(colour: str, share: float = 0.17) -> str:
    """Return the colour mixed into white. By default it is as pale as a community's patch."""
    channels = bytes.fromhex(colour[1:])
    return "#" + bytes(round(255 - share * (255 - channel)) for channel in channels).hex()


def _to_middle(sides: Points, size: complex) -> Points:
    """Return the step from a point on a rim to the middle of a box that touches it from outside."""
    across, up = np.sign(sides.real), np.sign(sides.imag)
    step: Points = (across * (size.real - 4) + 1j * up * (size.imag - 4)) / 2
    return step


def _meetings(middles: Points, size: complex, others: Sequence[Title]) -> Floats:
    """Return, for a box at each of the middles, how many of the titles it overlaps."""
    total = np.zeros(len(middles))
    for other in others:
        total += _covers(middles, size + other.size, np.array([other.middle]))[:, 0]
    return total


def _covers(middles: Points, size: complex, points: Points) -> np.typing.NDArray[np.bool_]:
    """Return, for a box at each of the middles, whether it covers each of the points."""
    offsets = 2 * (points - middles[:, None])
    return (np.abs(offsets.real) < size.real) & (np.abs(offsets.imag) < size.imag)
