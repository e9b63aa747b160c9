"""The panel for opening a file: it shows how the file was read, with controls to correct that."""

import re
from functools import partial
from typing import Any, NamedTuple

from explorer.session.opening import ENCODINGS, FileOpener, roles_of
from explorer.session.sources import LIMITS
from explorer.session.state import State
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View
from lpaf import metrics
from lpaf.core.network import describe
from lpaf.io.parsing.doubt import without_doubts
from lpaf.io.parsing.options import FORMATS
from lpaf.io.reading import Reading

_CORRECTIONS = (
    *("role", "remedy", "header", "directed", "two_mode", "ignore_weights", "count_repeats"),
    *("largest_component", "format", "encoding", "separator", "decimal", "part"),
)
_MAX_COLUMNS = 100
_CONTROLS = {
    "columns": "below",
    "two_mode": "under Kinds of node",
    "decimal": "below",
    "encoding": "below",
    "format": "below",
}
"""Where the panel has the options that an error may name."""
_OPTION = re.compile(f"with the option '({'|'.join(_CONTROLS)})'")


class PreviewColumn(NamedTuple):
    number: int
    title: str
    cells: list[str]
    role: str
    choices: dict[str, str]


def _preview(reading: Reading) -> list[PreviewColumn]:
    """Return the first rows of an edge list by column, with the roles that each can take."""
    guesses = reading.guesses
    roles = roles_of(reading) if guesses.roles else {}
    if reading.options.ignore_weights:
        roles.pop("weight", None)
    columns = []
    for k, title in enumerate(guesses.titles[:_MAX_COLUMNS] if len(guesses.titles) > 1 else ()):
        role = next((each for each in roles if roles[each] == k + 1), "unused")
        choices = {"source": "Source", "target": "Target", "weight": "Weight"}
        if role not in ("source", "target"):
            choices["unused"] = "Direction" if k == guesses.directions else "Not used"
        elif "weight" not in roles:  # an end can only swap its role
            del choices["weight"]
        cells = ["".join(row[k : k + 1]) for row in guesses.first_rows]
        columns.append(PreviewColumn(k + 1, title, cells, role, choices))
    return columns


class OpenerMarkup(Markup):
    _esm = scripts("ui/scripts/markup", "shell/opener")


class OpenerView(View):
    part = "opener"
    watches = ("opening", "opened", "source")
    component = OpenerMarkup

    def __init__(self, state: State, opening: FileOpener) -> None:
        def begin(file: dict[str, Any]) -> None:
            state.opening = True
            opening.begin(file)

        super().__init__(
            state,
            {
                "begin": begin,
                "piece": opening.receive,
                "end": lambda _: opening.end(),
                "unreadable": lambda _: opening.refuse(
                    "The browser cannot read this; is it a folder?"
                ),
                "close": lambda _: state.param.update(opening=False),
                **{name: partial(opening.correct, name) for name in _CORRECTIONS},
            },
        )

    def context(self) -> dict[str, Any]:
        opened = self.state.opened
        frame, agreement = self.state.frame, None
        if opened and frame and frame.scene.network is opened.network:
            truth = frame.scene.network.attributes.get("truth", ())
            ours, known = metrics.with_known(frame.scene.result.labels, truth)
            agreement = metrics.nmi(ours, known) if known else None
        return {
            "agreement": agreement,
            "opened": opened,
            "error": opened and _OPTION.sub(lambda match: _CONTROLS[match[1]], opened.error),
            "summary": opened and opened.network and describe(opened.network),
            "preview": _preview(opened.reading) if opened and opened.reading else [],
            "notes": without_doubts(opened.network.notes) if opened and opened.network else [],
            "correctable": opened and opened.upload and isinstance(opened.upload.origin, bytes),
            "formats": FORMATS,
            "encodings": ENCODINGS,
            "limits": LIMITS,
        }
