"""The ΔL panel of a slide, drawn from what the panel on screen says."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from explorer.animation.frame import Frame
from explorer.export.typesetting import (
    LINE_HEIGHT,
    Span,
    Text,
    cut_to,
    fitted,
    line,
    paragraph,
    width_of,
    wrapped,
)
from explorer.export.view_text import classes_of, parsed, style_of, text_of, with_class
from explorer.pages.watch.deltas import DeltasView
from lpaf.drawing.palette import LOOK, MUTED
from lpaf.io.writers import svg

MAX_ROWS = 12
_TYPE, _SMALL_TYPE, _SMALLEST_TYPE = 24, 19, 14
_ROW_HEIGHT = 1.7
"""In units of the font size."""
_HEADING = 66
_GAP, _LEAST_TRACK = 10, 90
_VERDICT_SCALE = 0.8
_WASH, _AXIS, _BAR = "#f2f4f7", "#7b8496", "#c0c6d2"
_DARK_BARS = {"chosen": "#39414f", "tied": "#7b8496"}


class Row(NamedTuple):
    looks: list[str]
    who: Text
    value: Text
    bar: Element | None
    verdict: Text


def panel(frame: Frame, names: Mapping[int, str], corner: complex, room: complex) -> Iterator[str]:
    view = parsed(DeltasView.draw(frame, (), names))
    heading = next(view.iter("h2"))
    notes = list(heading.iter("small"))
    yield from fitted(text_of(heading, without=notes), corner, room.real + 32j, _TYPE)
    # An open question's note says where to click.
    if not frame.asking:
        yield from fitted(text_of(*notes), corner + 32j, room.real + 26j, _SMALL_TYPE)
    corner, room = corner + 1j * _HEADING, room - 1j * _HEADING
    if introduction := with_class(view, "introduction"):
        yield from _paragraphs(introduction[0], corner - 20j, room)
        return
    items = list(view.iter("li"))
    rows = [_row(item) for item in items if "remark" not in classes_of(item)]
    if not rows:
        yield from fitted(text_of(*items), corner, room, _TYPE)
        return
    footnote = text_of(*with_class(view, "total"), *with_class(view, "hint"))
    lines = wrapped(footnote, room.real, _SMALL_TYPE)
    room -= 1j * len(lines) * LINE_HEIGHT * _SMALL_TYPE
    yield from paragraph(lines, corner + 1j * (room.imag + _GAP / 2), _SMALL_TYPE)
    shown = _first_rows(rows)
    if more := len(rows) - len(shown) + DeltasView.describe(frame)["hidden"]:
        shown.append(Row([], [], [], None, [Span(f"and {more:,} more")]))
    yield from _table(shown, corner, room)


def _paragraphs(introduction: Element, corner: complex, room: complex) -> Iterator[str]:
    """Yield the introduction, but for its advice on keys. Each part gets room by its length."""
    texts = [text_of(each) for each in introduction if "how" not in classes_of(each)]
    lengths = [width_of(text, 1) + room.real / _TYPE for text in texts]
    for text, length in zip(texts, lengths, strict=True):
        height = room.imag * length / sum(lengths)
        yield from fitted(text, corner, complex(room.real, height - _GAP), _TYPE - 2)
        corner += 1j * min(height, length * _TYPE**2 * LINE_HEIGHT / room.real)


def _row(item: Element) -> Row:
    who, value = with_class(item, "who"), with_class(item, "value")
    parts = text_of(*(part for each in who for part in each))
    bar = next((each for each in item.iter("i") if "width" in style_of(each)), None)
    verdict = _with_tags(text_of(item, without=who + value))
    is_pair = sum(span.chip is not None for span in parts) > 1
    parts = _with_tags(parts) if is_pair else parts
    return Row(classes_of(item), parts, text_of(*value), bar, verdict)


def _with_tags(text: Text) -> list[Span]:
    """Return the text with its labels as short as on the nodes, which keeps the type large."""
    return [span._replace(text=span.tag or span.text) for span in text]


def _first_rows(rows: list[Row]) -> list[Row]:
    """Return the rows that there is room for. A guess is among them, however bad."""
    if len(rows) <= MAX_ROWS:
        return rows[:]
    guessed = [row for row in rows[MAX_ROWS - 2 :] if "guessed" in row.looks]
    return rows[: MAX_ROWS - 1 - len(guessed)] + guessed


def _table(rows: list[Row], corner: complex, room: complex) -> Iterator[str]:
    rows = [_emphasised(row) for row in rows]
    size = min(_TYPE, room.imag / len(rows) / _ROW_HEIGHT)
    track = _LEAST_TRACK * any(row.bar is not None for row in rows)
    free = room.real - 5 * _GAP - track
    # In units of the font size. Long names give way before the type gets small.
    who = max(width_of(row.who, 1) for row in rows)
    value = max(width_of(row.value, 1) for row in rows)
    verdict = max(3.4, *(width_of(row.verdict, _VERDICT_SCALE) for row in rows))
    size = max(min(size, free / (min(who, 8.5) + value + verdict)), _SMALLEST_TYPE)
    value, verdict = size * value, min(size * verdict, 0.75 * free)
    who = min(size * who, free - value - verdict)
    start = who + value + 3 * _GAP
    track_width, height = room.real - start - verdict - 2 * _GAP, _ROW_HEIGHT * size
    for k, row in enumerate(rows):
        top, box = corner + 1j * k * height, complex(room.real, height - 2)
        middle = top + 0.5j * box.imag
        if _DARK_BARS.keys() & row.looks:
            yield svg.rectangle(top, box, rx=6, fill=_WASH)
        if "guessed" in row.looks:
            yield svg.rectangle(top, box, rx=6, fill="none", stroke=LOOK, stroke_width=2)
        yield from line(cut_to(row.who, who + 0.01, size), middle + _GAP, size)
        yield from line(row.value, middle + start - _GAP - width_of(row.value, size), size)
        yield from _bar(row, middle + start, complex(track_width, height))
        said = cut_to(row.verdict, verdict + 0.01, small := _VERDICT_SCALE * size)
        yield from line(said, middle + room.real - _GAP - width_of(said, small), small)


def _emphasised(row: Row) -> Row:
    def styled(text: Text, **style: Any) -> Text:
        return [span if span.chip else span._replace(**style) for span in text]

    if "chosen" in row.looks:
        return row._replace(
            value=styled(row.value, bold=True), verdict=styled(row.verdict, bold=True)
        )
    return row._replace(verdict=styled(row.verdict, colour=MUTED))


def _bar(row: Row, left: complex, track: complex) -> Iterator[str]:
    """Yield a ΔL's bar, which starts from zero in the middle, or else a share's."""
    if row.bar is None:
        return
    style, looks = style_of(row.bar), classes_of(row.bar)
    length = max(track.real * float(style["width"].rstrip("%")) / 100, 1)
    colour = next((_DARK_BARS[look] for look in row.looks if look in _DARK_BARS), _BAR)
    if "gain" in looks or "loss" in looks:
        zero = left + track.real / 2
        yield svg.line([zero - 0.5j * track.imag, zero + 0.5j * track.imag], stroke=_AXIS)
        left = zero - length * ("gain" in looks)
    size = complex(length, 0.56 * track.imag)
    yield svg.rectangle(left - 0.5j * size.imag, size, fill=style.get("background", colour))
    if "beyond" in looks:
        # A gap shows that the bar is longer than its track.
        cut = left + 0.8 * length
        yield svg.line(
            [cut + 3 - 0.3j * track.imag, cut - 3 + 0.3j * track.imag],
            stroke="white",
            stroke_width=4,
        )
