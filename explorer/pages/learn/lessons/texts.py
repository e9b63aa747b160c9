"""A lesson's text: Markdown that is reread on each use, with computed values filled in.

`{{ name }}` inserts a fact. `{% if name %}…{% elif other %}…{% else %}…{% endif %}` chooses among
passages by whether facts are true.
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup, escape

FOLDER = Path(__file__).with_name("text")
_markdown = MarkdownIt("commonmark", {"html": True}).enable("table")
_TAG = re.compile(r"(\{%[^{}\n]*\}?)")
_TAG_ON_ITS_OWN_LINE = re.compile(r"(?m)^[ \t]*(\{%[^{}\n]*%\})[ \t]*\n")
_KNOWN_TAG = re.compile(r"\{%\s*(?:(if|elif)\s+(\w+)|(else|endif))\s*%\}")


class Text(NamedTuple):
    task: Markup
    afterwards: Markup
    """Shown once the lesson is done."""


class _Block(NamedTuple):
    """An open `{% if %}`."""

    is_shown: bool
    is_decided: bool
    """Whether this passage or an earlier one was chosen."""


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
            return _unknown(name, mention[1], facts)
        value = facts[mention[1]]
        return escape(f"{value:z.4f}".replace("-", "−") if isinstance(value, float) else value)

    # Values are filled in after rendering, so that a node's name is never read as Markdown.
    pages = (_markdown.render(_chosen_passages(name, part, facts)) for part in _parts(name)[1:])
    marked = (page.replace("<p><strong>Do:", '<p class="do"><strong>Do:') for page in pages)
    return Text(*(Markup(re.sub(r"\{\{\s*(\w+)\s*\}\}", fact, page)) for page in marked))


def _chosen_passages(name: str, text: str, facts: Mapping[str, Any]) -> str:
    """Drop the passages whose condition fails. A faulty tag is marked, even in one of those."""
    kept: list[str] = []
    blocks: list[_Block] = []
    for piece in _TAG.split(_TAG_ON_ITS_OWN_LINE.sub(r"\1", text)):
        if not piece.startswith("{%"):
            kept += [piece] * all(block.is_shown for block in blocks)
        elif not (tag := _KNOWN_TAG.fullmatch(piece)):
            forms = "{% if name %}, {% elif name %}, {% else %} or {% endif %}"
            kept.append(_mark(name, f"has {piece}, which is not {forms}"))
        elif tag[1] != "if" and not blocks:
            kept.append(_mark(name, f"has {piece} without an {{% if name %}} before it"))
        else:
            was_decided = tag[1] != "if" and blocks.pop().is_decided
            is_reached = not was_decided and all(block.is_shown for block in blocks)
            if tag[2] and is_reached and tag[2] not in facts:
                kept.append(_unknown(name, tag[2], facts))
            if tag[3] != "endif":
                is_shown = is_reached and (not tag[2] or bool(facts.get(tag[2])))
                blocks.append(_Block(is_shown, was_decided or is_shown))
    return "".join(kept) + _mark(name, "lacks an {% endif %}") * bool(blocks)


def _unknown(name: str, fact: str, facts: Mapping[str, Any]) -> str:
    return _mark(name, f"has no {fact}; it has {', '.join(facts)}")


def _mark(name: str, fault: str) -> str:
    return f"<mark>[{name}.md {escape(fault)}]</mark>"
