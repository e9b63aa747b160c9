"""The panel for opening a file: it shows how the file was read, with controls to correct that."""

import re
from functools import partial
from typing import Any, NamedTuple

from explorer.session.address import whole_number
from explorer.session.corrections import CORRECTIONS, ENCODINGS, FILTERS, roles_of
from explorer.session.groups import chosen_groups
from explorer.session.opening import FileOpener
from explorer.session.sources import LIMITS
from explorer.session.state import State
from explorer.session.uploads import Opened
from explorer.shell.histogram import weight_histogram
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View
from lpaf import metrics
from lpaf.analysis.verdict import verdict
from lpaf.core.attributes import distinct_attributes, groups_in_words
from lpaf.core.filtering import before_filter
from lpaf.core.network import describe
from lpaf.io.parsing.doubt import without_doubts
from lpaf.io.parsing.options import FORMATS
from lpaf.io.reading import Reading
from lpaf.io.tables.merging import RENAMED
from lpaf.io.tables.nodetable import is_about_unmatched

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


def _error(opened: Opened) -> str:
    """Return the error without what only a caller of the library can do."""
    if opened.has_negative_weights:
        return opened.error.rpartition(" Choose ")[0] or opened.error
    return _OPTION.sub(lambda match: _CONTROLS[match[1]], opened.error)


class OpenerMarkup(Markup):
    _esm = scripts("ui/scripts/markup", "shell/opener")


class OpenerView(View):
    part = "opener"
    more_styles = ("shell/filter",)
    watches = ("opening", "opened", "source")
    component = OpenerMarkup

    def __init__(self, state: State, opening: FileOpener) -> None:
        self._opening = opening
        self._n_errors = 0
        """Errors are counted since each new one scrolls the panel to its top, where it stands."""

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
                "draw": lambda _: state.param.update(page="draw", playing=False, opening=False),
                "close": lambda _: state.param.update(opening=False),
                **{name: partial(opening.correct, name) for name in CORRECTIONS},
                **{name: partial(self._refilter, name) for name in FILTERS},
                "threshold": self._slide,
                "drop-weak-edges": lambda _: state.param.trigger("drop_weak_edges"),
                "detach": lambda k: opening.detach(whole_number(k, "A table")),
            },
        )
        state.param.watch(self._refresh_for_a_new_run, "frame")
        state.param.watch(self._count_error, "opened", onlychanged=False)
        state.param.watch(self._refresh_for_other_groups, "focus")

    def _count_error(self, change: Any) -> None:
        if change.new and change.new.error:
            self._n_errors += 1
            self.refresh()

    def _refresh_for_other_groups(self, change: Any) -> None:
        if self.state.opening and change.old.groups != change.new.groups:
            self.refresh()

    def _refilter(self, control: str, value: Any, is_sliding: bool = False) -> None:
        self._opening.refilter(control, value, is_sliding=is_sliding)
        self.refresh()

    def _slide(self, stop: str) -> None:
        frame, k = self.state.frame, whole_number(stop, "The slider's position")
        histogram = frame and weight_histogram(before_filter(frame.scene.network))
        if histogram and k < len(histogram.stops):
            self._refilter("min_weight", histogram.stops[k] if k else None, is_sliding=True)

    def _refresh_for_a_new_run(self, change: Any) -> None:
        if self.state.opening and not (change.old and change.old.scene is change.new.scene):
            self.refresh()

    def _is_about_a_refused_file(self) -> bool:
        opened, title = self.state.opened, self.state.source.title
        return bool(opened and not opened.network and (opened.upload or opened.name != title))

    def _about_the_result(self) -> dict[str, Any]:
        """Describe the run on screen, unless the panel is about a file that could not be read."""
        opened, frame = self.state.opened, self.state.frame
        if not (frame and self.state.opening) or self._is_about_a_refused_file():
            return {"network": None, "verdict": None, "agreement": None, "summary": ""}
        network, result = frame.scene.network, frame.scene.result
        groups = chosen_groups(network, self.state.focus.groups)
        ours, known = metrics.with_known(result.labels, network.attributes.get(groups or "", ()))
        return {
            "known_groups": groups_in_words(groups),
            "network": network,
            "original": before_filter(network),
            "summary": describe(before_filter(network)),
            "filter": self._opening.filter,
            "histogram": weight_histogram(before_filter(network)),
            "verdict": verdict(result) if opened else None,
            "agreement": (metrics.nmi(ours, known), metrics.ami(ours, known)) if known else None,
        }

    def context(self) -> dict[str, Any]:
        opened = self.state.opened
        is_file = opened and opened.upload and isinstance(opened.upload.origin, bytes)
        return {
            **self._about_the_result(),
            "attached": self._opening.attached,
            "attributes": opened and opened.network and distinct_attributes(opened.network),
            "opened": opened,
            "error": opened and _error(opened),
            "n_errors": self._n_errors,
            "is_striking": lambda note: RENAMED.fullmatch(note) or is_about_unmatched(note),
            "is_file": is_file,
            "preview": _preview(opened.reading) if opened and opened.reading else [],
            "notes": without_doubts(opened.network.notes) if opened and opened.network else [],
            "correctable": is_file and opened and opened.reading and opened.reading.format,
            "formats": FORMATS,
            "encodings": ENCODINGS,
            "limits": LIMITS,
        }
