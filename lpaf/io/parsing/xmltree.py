"""A streaming XML parser that tracks line numbers and refuses entity declarations."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import IO, Any, NoReturn
from xml.parsers import expat

from lpaf.io.parsing.numbers import boolean, number_readings, typed
from lpaf.io.parsing.options import MAX_NESTING
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


@dataclass(slots=True)
class Element:
    """Tags and the names of attributes are in lower case, without their namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None" = None
    pieces: list[str] = field(default_factory=list)
    children: list["Element"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def get(self, name: str) -> str | None:
        return self.attributes.get(name)

    def word(self, name: str) -> str:
        return self.attributes.get(name, "").strip().lower()

    def find(self, tag: str) -> list["Element"]:
        """Return the descendants with this tag, without searching inside those that match."""
        found = []
        for child in self.children:
            found += [child] if child.tag == tag else child.find(tag)
        return found


def parse_xml(text: str, take: Callable[[Element], bool]) -> None:
    """Call `take` on each element as it closes. If it returns True, the parent omits it."""
    parser = expat.ParserCreate("utf-8")
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    path = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        if len(path) > MAX_NESTING:
            raise InputError(f"Line {line} is nested deeper than the limit of {MAX_NESTING}.")
        plain = {name.lower(): value for name, value in attributes.items()}
        path.append(Element(tag.rpartition(":")[2].lower(), plain, line, path[-1]))

    def end(tag: str) -> None:
        if not take(element := path.pop()):
            path[-1].children.append(element)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: path[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse
    try:
        parser.Parse(body.encode(errors="replace"), True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        if problem in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
            problem = "the file ends too soon, as if cut short"
        raise InputError(f"Line {error.lineno + skipped} is not valid XML: {problem}.") from None


def _refuse(name: str, *_: Any) -> NoReturn:
    raise InputError(
        f"The XML declares an entity or default of its own, {quoted(name)}. These are refused, "
        "since they can expand past any limit."
    )


def refuse_entities(stream: IO[bytes]) -> None:
    """Refuse entity declarations in XML that another parser will read.

    Declarations can only come before the root element, so reading stops there.
    """
    parser = expat.ParserCreate()
    roots: list[str] = []
    parser.StartElementHandler = lambda tag, _: roots.append(tag)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse
    try:
        while not roots and (piece := stream.read(4096)):
            parser.Parse(piece)
    except expat.ExpatError:
        return  # not XML; the other parser reports that if it matters


def value_of(text: str, kind: str) -> Any:
    """Convert the text to the type that the file declares, or keep it if it is not of that type."""
    if kind == "boolean":
        return (text or None) if (value := boolean(text)) is None else value
    if kind in ("float", "double", "bigdecimal"):
        return next(iter(number_readings(text).values()), text or None)
    if kind in ("int", "integer", "long", "short", "byte", "biginteger"):
        return typed(text)
    return text or None
