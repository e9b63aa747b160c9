"""The bar at the top: the network, the seed, and the link that holds them."""

import random
from typing import Any

from explorer.address import whole_number
from explorer.components import Markup
from explorer.playback import Playback
from explorer.rendering import scripts
from explorer.state import State
from explorer.views.base import View


class ToolbarMarkup(Markup):
    _esm = scripts("markup", "toolbar")


class ToolbarView(View):
    part = "toolbar"
    watches = ("source", "seed", "frame", "show")
    component = ToolbarMarkup

    def __init__(self, state: State, playback: Playback, owns_page: bool) -> None:
        self._owns_page = owns_page

        def new_seed(_: object) -> None:
            playback.rerun(seed=random.choice([n for n in range(1000) if n != state.seed]))

        super().__init__(
            state,
            {
                "network": lambda key: playback.rerun(network=key),
                "seed": lambda text: playback.rerun(seed=whole_number(text, "The seed")),
                "new-seed": new_seed,
            },
        )

    def context(self) -> dict[str, Any]:
        return {"owns_page": self._owns_page}
