"""The table of each method's mean scores."""

from typing import Any

from explorer.pages.compare.base import CompareView
from explorer.pages.compare.comparer import Comparer
from explorer.pages.compare.scores_rows import score_columns, score_download
from explorer.pages.compare.trials import seeds_for
from explorer.session.address import KNOWN_GROUPS
from explorer.session.sources import file_name
from explorer.ui.components import Actions
from explorer.ui.rendering import styles
from explorer.ui.table import Contents, Table
from lpaf.methods.registry import METHODS, imported_methods

_MAX_EXTRA_ROWS = 6


def _room_for_rows() -> str:
    """Return CSS that counts the rows. With many partitions from elsewhere, the table scrolls."""
    extra = range(len(METHODS) + 1, len(METHODS) + _MAX_EXTRA_ROWS + 1)
    return f":host {{ --methods: {len(METHODS)}; }}" + "".join(
        f".tabulator:has(.tabulator-row:nth-child({n})) {{ --methods: {n}; }}" for n in extra
    )


class ScoresView(CompareView):
    part = "scores"
    watches = ("scores", "page")

    def __init__(self, comparer: Comparer) -> None:
        rules = styles("pages/compare/scores_cells") + _room_for_rows()
        self.table = Table(rules)
        actions: Actions = {
            "cancel": lambda _: comparer.scorer.cancel(),
            "resume": lambda _: comparer.score(),
        }
        super().__init__(comparer, actions, [self.table])

    def refresh(self) -> None:
        scene, trials, groups = self.comparer.scene, self.comparer.scores, self.comparer.groups
        if scene and trials:
            contents = Contents(
                "Scores of the methods",
                score_columns(scene.network, trials, groups),
                file_name(self.state.source, "methods.csv"),
                downloaded=lambda: score_download(scene.network, trials, groups),
                is_sorted=False,
            )
            self.table.update(contents)
        else:
            self.table.fill(None)
        super().refresh()

    def context(self) -> dict[str, Any]:
        assert self.comparer.scene
        return {
            "trials": self.comparer.scores,
            "seeds": seeds_for(self.comparer.scene.network),
            "extra_rows": min(len(imported_methods(self.comparer.scene.network)), _MAX_EXTRA_ROWS),
            "groups": None if self.comparer.groups == KNOWN_GROUPS else self.comparer.groups,
        }
