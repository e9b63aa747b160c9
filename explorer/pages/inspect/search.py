"""Finding a node by a part of its name."""

import unicodedata


def _normalise(text: str) -> str:
    """Remove accents and case, so that "zoe" finds Zoë."""
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
    return text.casefold()


def find_nodes(names: list[str], query: str) -> list[int]:
    """Return the matching nodes' indices: exact matches, then prefixes, then other substrings."""
    typed = query.strip()
    if not (wanted := _normalise(typed)):
        return []
    ranked = sorted(
        (names[i] != typed, not name.startswith(wanted), len(name), i)
        for i, name in enumerate(map(_normalise, names))
        if wanted in name
    )
    return [i for *_, i in ranked]
