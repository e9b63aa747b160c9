"""Messages, which float above the page so that nothing in it moves."""

from explorer.state import State
from explorer.views.base import View


class NoticeView(View):
    part = "notice"
    watches = ("notice", "busy")

    def __init__(self, state: State) -> None:
        super().__init__(state, {"dismiss": lambda _: state.param.update(notice="")})
