"""Finding a node by a part of its name."""

import unicodedata


def _plain(text: str) -> str:
    """So that "zoe" finds Zoë."""
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
    return text.casefold()


def find_nodes(names: list[str], query: str) -> list[int]:
    """The name itself first, then those that start so, then those that contain it."""
    wanted = _plain(query.strip())
    found = (
        [(name, i) for i, name in enumerate(map(_plain, names)) if wanted in name] if wanted else []
    )
    found.sort(
        key=lambda each: (
            names[each[1]] != query.strip(),
            not each[0].startswith(wanted),
            len(each[0]),
        )
    )
    return [i for _, i in found]
