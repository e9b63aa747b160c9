"""The panel for opening a file: it shows how the file was read, with controls to correct that."""

from functools import partial
from typing import Any

from explorer.session.opening import ENCODINGS, FileOpener, columns_of
from explorer.session.sources import LIMITS
from explorer.session.state import State
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View
from lpaf import metrics
from lpaf.core.network import describe
from lpaf.io.parsing.options import FORMATS

_CORRECTIONS = (
    *("source", "target", "weight", "header", "directed", "ignore_weights", "count_repeats"),
    *("largest_component", "format", "encoding", "separator", "decimal", "part"),
)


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
            "summary": opened and opened.network and describe(opened.network),
            "columns": opened and opened.reading and columns_of(opened.reading),
            "correctable": opened and opened.upload and isinstance(opened.upload.origin, bytes),
            "formats": FORMATS,
            "encodings": ENCODINGS,
            "limits": LIMITS,
        }
