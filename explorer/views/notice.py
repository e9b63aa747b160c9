"""Messages, which float above the page so that nothing in it moves."""

from explorer.components import Markup
from explorer.playback import Playback
from explorer.rendering import scripts
from explorer.state import State
from explorer.views.base import View


class NoticeMarkup(Markup):
    _esm = scripts("markup", "notice")


class NoticeView(View):
    part = "notice"
    watches = ("notice", "busy")
    component = NoticeMarkup

    def __init__(self, state: State, playback: Playback) -> None:
        super().__init__(
            state,
            {
                "dismiss": lambda _: state.param.update(notice=""),
                "cancel": lambda _: playback.cancel(),
            },
        )
