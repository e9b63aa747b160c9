"""Names of nodes that look like mistakes. They are told of, and never changed."""

import re
import unicodedata

from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.numbers import number_readings
from lpaf.support.arrays import Ints
from lpaf.support.messages import quoted

_MAX_TO_CHECK = 20_000
_MISSING = frozenset(("NA", "NaN", "nan", "N/A", "n/a", "null", "NULL", "None", "<NA>"))
_DAMAGED = {
    r"#(N/A|[A-Z/0]+[!?])": "looks like a spreadsheet's error",
    r"(?s).*\n.*": "runs over several lines; a stray quote would do that",
}


def odd_names(names: list[str], sources: Ints, targets: Ints) -> tuple[list[str], list[Doubt]]:
    """Return notes about names that may well be meant, and doubts about those that hardly are."""
    names = names[:_MAX_TO_CHECK]
    odd = [name for name in names if not (name.isdigit() and name.isascii() and name[0] != "0")]
    if not odd:
        return [], []
    notes, doubts = [], []
    if twins := _look_alikes(names, odd):
        notes.append(f"{quoted(twins[0])} and {quoted(twins[1])} look alike, but are two nodes.")
    if missing := next((name for name in odd if name in _MISSING), None):
        text = f"The node {quoted(missing)} may stand for a missing value, but was kept."
        uses = sorted(int((ends == names.index(missing)).sum()) for ends in (sources, targets))
        # A real node would hardly be only ever a target, or only ever a source.
        if uses[0] == 0 and uses[1] > 1:
            doubts.append(text)
        else:
            notes.append(text)
    for pattern, fault in _DAMAGED.items():
        if example := next(filter(re.compile(pattern).fullmatch, odd), None):
            doubts.append(f"The node {quoted(example)} {fault}.")
    known = set(names)
    lists = (name for name in odd if len(known.intersection(re.split(r"\s*[,;|]\s*", name))) > 1)
    if example := next(lists, None):
        doubts.append(f"The node {quoted(example)} may be a list; each edge needs its own row.")
    return notes, list(map(Doubt, doubts))


def _look_alikes(names: list[str], odd: list[str]) -> tuple[str, str] | None:
    first_with = {name: name for name in names}
    for name in odd:
        plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if plain[:1].isdigit() and len(plain) < 30 and (value := number_readings(plain).get(".")):
            plain = f"{value:.15g}" if value < 1e15 else plain
        if (twin := first_with.setdefault(plain, name)) != name:
            return twin, name
    return None
