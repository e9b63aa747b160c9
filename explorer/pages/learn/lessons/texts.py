"""A lesson's text: Markdown that is reread on each use, with computed values filled in."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup, escape

FOLDER = Path(__file__).with_name("text")
_markdown = MarkdownIt("commonmark", {"html": True})


class Text(NamedTuple):
    task: Markup
    afterwards: Markup
    """Shown once the lesson is done."""


def _parts(name: str) -> tuple[str, str, str]:
    """Return the title (the first line), the task, and the text after a `---` line."""
    title, _, rest = (
        (FOLDER / f"{name}.md").read_text("utf-8-sig", "replace").strip().partition("\n")
    )
    task, *afterwards = re.split(r"(?m)^---\s*$", rest, maxsplit=1)
    return title.lstrip("# "), task, "".join(afterwards)


def lesson_title(name: str) -> str:
    return _parts(name)[0]


def lesson_text(name: str, facts: Mapping[str, Any]) -> Text:
    def fact(mention: re.Match[str]) -> str:
        if mention[1] not in facts:
            return f"<mark>[{name}.md has no {mention[1]}; it has {', '.join(facts)}]</mark>"
        value = facts[mention[1]]
        return escape(f"{value:z.4f}".replace("-", "−") if isinstance(value, float) else value)

    # Values are filled in after rendering, so that a node's name is never read as Markdown.
    pages = (_markdown.render(part) for part in _parts(name)[1:])
    return Text(*(Markup(re.sub(r"\{\{\s*(\w+)\s*\}\}", fact, page)) for page in pages))
