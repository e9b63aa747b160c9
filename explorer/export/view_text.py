"""What a view's HTML says, so that a slide repeats the screen instead of wording it again."""

import re
from collections.abc import Collection, Iterator
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from explorer.export.typesetting import Span
from lpaf.drawing.palette import MUTED

_WITHOUT_END = ("br", "hr", "img", "input", "wbr")


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tree.start(tag, {name: value or "" for name, value in attrs})
        if tag in _WITHOUT_END:
            self.tree.end(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag not in _WITHOUT_END:
            self.tree.end(tag)

    def handle_data(self, data: str) -> None:
        self.tree.data(re.sub(r"[ \t\n\r\f]+", " ", data))


def parsed(html: str) -> Element:
    parser = _Parser()
    parser.feed(f"<div>{html}</div>")
    return parser.tree.close()


def classes_of(element: Element) -> list[str]:
    return element.get("class", "").split()


def with_class(root: Element, name: str) -> list[Element]:
    return [element for element in root.iter() if name in classes_of(element)]


def style_of(element: Element) -> dict[str, str]:
    return dict(re.findall(r"([\w-]+): *([^;]+)", element.get("style", "")))


def text_of(*elements: Element, without: Collection[Element] = ()) -> list[Span]:
    """Return the elements' words and chips, leaving out what is hidden."""

    def spans(element: Element, look: Span) -> Iterator[Span]:
        if element in without or "hidden" in element.attrib:
            return
        classes = classes_of(element)
        if "chip" in classes:
            yield _chip(element)
            return
        if element.tag in ("b", "h2"):
            look = look._replace(bold=True)
        if element.tag == "small" or "muted" in classes:
            look = look._replace(bold=False, colour=MUTED)
        if element.tag == "bdi":
            yield look._replace(text="".join(element.itertext()).strip(), is_name=True)
            return
        yield look._replace(text=element.text or "")
        for child in element:
            yield from spans(child, look)
            yield look._replace(text=child.tail or "")

    return [span for element in elements for span in (*spans(element, Span("")), Span(" "))]


def _chip(element: Element) -> Span:
    """Return a chip's span. The tag of a whole name is in bold letters, or else in front of it."""
    style, prefix = style_of(element), element.get("data-tag", "")
    text = f"{prefix} {''.join(element.itertext())}".strip()
    tag = prefix or "".join(bold.text or "" for bold in element.iter("b"))
    return Span(text, True, style["color"], style["background"], tag=tag)
