"""Lines of text with bold words and chips, as SVG."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lpaf.drawing.fonts import fonts_for, measured
from lpaf.drawing.palette import INK
from lpaf.io.writers import svg
from lpaf.support.messages import abridged

LINE_HEIGHT = 1.36
_CHIP_TYPE, _CHIP_HEIGHT, _CHIP_PADDING, _CHIP_MARGIN = 0.78, 1.34, 0.3, 0.07
"""In units of the font size."""
_OTHER_FONT = 1.13
"""For one sign that the usual font lacks, resvg sets a whole text in another, often wider one."""


class Span(NamedTuple):
    text: str
    bold: bool = False
    colour: str = INK
    chip: str | None = None
    """The colour of the chip on which the text stands."""
    is_name: bool = False
    """A name is set on its own, so that one that runs from right to left moves nothing else."""
    tag: str = ""
    """What a chip has for short, where that differs from its text."""


Text = Sequence[Span]
_SPACE = Span(" ")


def plain(text: Text) -> str:
    return "".join(span.text for span in trimmed(text))


def trimmed(text: Text) -> list[Span]:
    """Return the text with single spaces between its words, and none around them."""
    return [span for word in _words(text) for span in (_SPACE, *word)][1:]


def width_of(text: Text, size: float) -> float:
    return size * sum(map(_width, trimmed(text)))


def wrapped(text: Text, width: float, size: float) -> list[list[Span]]:
    lines: list[list[Span]] = []
    for word in _words(text):
        if lines and width_of(longer := [*lines[-1], _SPACE, *word], size) <= width:
            lines[-1] = longer
        else:
            lines.append(cut_to(word, width, size))
    return lines


def cut_to(text: Text, width: float, size: float) -> list[Span]:
    """Return the text with its widest part abridged until all of it fits."""
    spans = trimmed(text)
    wholes = [span.text for span in spans]
    while width_of(spans, size) > width:
        long = [k for k, span in enumerate(spans) if len(span.text) > 3]
        if not long:
            break
        k = max(long, key=lambda k: _width(spans[k]))
        spans[k] = spans[k]._replace(text=abridged(wholes[k], min(len(spans[k].text) - 1, 120)))
    return spans


def line(text: Text, start: complex, size: float) -> Iterator[str]:
    """Yield a line whose left end has its middle at `start`."""
    for span in _joined(trimmed(text)):
        width = size * _width(span)
        if span.chip:
            box = complex(width - 2 * _CHIP_MARGIN * size, _CHIP_HEIGHT * size)
            middle, small = start + width / 2, _CHIP_TYPE * size
            yield svg.rectangle(middle - box / 2, box, rx=box.imag / 2, fill=span.chip)
            yield _text(span, middle, small, text_anchor="middle")
        elif words := span.text.lstrip(" "):
            indent = measured(" ", size) * (words != span.text)
            yield _text(span._replace(text=words.rstrip(" ")), start + indent, size)
        start += width


def paragraph(lines: Sequence[Text], corner: complex, size: float) -> Iterator[str]:
    for k, text in enumerate(lines):
        yield from line(text, corner + 1j * (k + 0.5) * LINE_HEIGHT * size, size)


def fitted(text: Text, corner: complex, room: complex, largest: int) -> Iterator[str]:
    """Yield the text as a paragraph, in the largest type with which it fits the room."""
    for size in range(largest, 7, -1):
        lines = wrapped(text, room.real, size)
        if len(lines) * LINE_HEIGHT * size <= room.imag:
            break
    return paragraph(lines, corner, size)


def _text(span: Span, at: complex, size: float, **style: svg.Style) -> str:
    weight = "bold" if span.bold else None
    return svg.text(
        span.text, at + 0.35j * size, font_size=size, font_weight=weight, fill=span.colour, **style
    )


def _width(span: Span) -> float:
    width = measured(span.text.replace("\N{NO-BREAK SPACE}", " "), 1, span.bold)
    width *= _OTHER_FONT if _needs_other_font(span.text) else 1
    if span.chip:
        return max(_CHIP_TYPE * width + 2 * _CHIP_PADDING, _CHIP_HEIGHT) + 2 * _CHIP_MARGIN
    return width


def _words(text: Text) -> list[list[Span]]:
    """Split the text where a line may break."""
    words: list[list[Span]] = [[]]
    for span in text:
        first, *rest = [span.text] if _is_whole(span) else re.split(" +", span.text)
        words[-1].append(span._replace(text=first))
        words += [[span._replace(text=piece)] for piece in rest]
    return [kept for word in words if (kept := [each for each in word if each.text or each.chip])]


def _joined(text: Text) -> list[Span]:
    """Join neighbours of one style, so that the file's text can be searched and edited."""
    spans: list[Span] = []
    for span in text:
        last = spans[-1] if spans and not _is_whole(spans[-1]) else None
        is_alike = last and (span == _SPACE or span[1:] == last[1:])
        if last and is_alike and not any(_needs_other_font(x.text) for x in (last, span)):
            spans[-1] = last._replace(text=last.text + span.text)
        else:
            spans.append(span)
    return spans


def _is_whole(span: Span) -> bool:
    return span.is_name or span.chip is not None


@lru_cache(4096)
def _needs_other_font(text: str) -> bool:
    return not text.isascii() and len(fonts_for(text)[0]) > 1
