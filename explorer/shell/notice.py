"""Messages, which float above the page so that nothing in it moves."""

from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.components import Markup
from explorer.ui.rendering import scripts
from explorer.ui.view import View


class NoticeMarkup(Markup):
    _esm = scripts("ui/scripts/markup", "shell/notice")


class NoticeView(View):
    part = "notice"
    watches = ("notice", "busy")
    component = NoticeMarkup

    def __init__(self, state: State, playback: Playback) -> None:
        def cancel(_: object) -> None:
            playback.cancel()
            state.param.trigger("cancelled")

        super().__init__(
            state, {"dismiss": lambda _: state.param.update(notice=""), "cancel": cancel}
        )
