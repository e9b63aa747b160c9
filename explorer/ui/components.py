"""The Panel components that the views are made of.

Panel's own panes and widgets lay the page out anew on each change, which is slow and makes it
flicker. These only patch what differs.
"""

import base64
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import panel as pn
import param
from panel.custom import JSComponent
from panel.io.state import set_curdoc
from panel.viewable import Children

from explorer.ui.rendering import es_module, scripts, styles

Actions = Mapping[str, Callable[[Any], object]]


class Component(JSComponent):
    """Saves work that Panel would repeat for each visitor, which counts when a class arrives."""

    def __init__(self, **params: Any) -> None:
        param.parameterized.no_instance_params(type(self))
        super().__init__(margin=0, **params)

    @classmethod
    def _render_esm(cls, *_: object, **__: object) -> str:
        return str(cls._esm)

    def _process_bokeh_event(self, doc: Any, event: Any) -> None:
        """Skip Panel's busy indicator, which we do not show. It takes half of a message's time."""
        with set_curdoc(doc):
            self._process_event(event)

    def _update_properties(self, *events: Any, doc: Any) -> dict[str, Any]:
        """Skip Panel's search on disk for stylesheets, which it repeats at each change."""
        changes: dict[str, Any] = self._process_param_change({e.name: e.new for e in events})
        return changes


class Box(Component):
    """Children, arranged by the rules for the class `layout` in the stylesheets `grids`."""

    parts = Children()
    layout = param.String()

    _esm = scripts("ui/scripts/box")

    def __init__(self, *parts: object, layout: str, grids: Sequence[str] = ()) -> None:
        super().__init__(
            parts=list(parts),
            layout=layout,
            stylesheets=[styles("ui/theme", "ui/layout", *grids)],
        )


class Markup(Component):
    """HTML that is patched in place. Its controls name an action in `data-action`."""

    html = param.String()
    answered = param.Integer(
        0, doc="The number of the last message handled, which senders wait for."
    )

    _esm = scripts("ui/scripts/markup") + "export const render = mountMarkup"

    def __init__(self, actions: Actions, **params: Any) -> None:
        super().__init__(**params)
        self.actions = actions

    def download(self, name: str, data: bytes) -> None:
        self._send_msg({"name": name, "base64": base64.b64encode(data).decode()})

    def _handle_msg(self, message: Any) -> None:
        with pn.io.hold():
            self.answered = message["number"]
            # A key may ask for an action that a lesson does not offer.
            if action := self.actions.get(message["action"]):
                action(message.get("value"))


class MarkupWithSlots(Markup):
    """Markup that shows Panel objects where its template calls `slot` of ui/macros.html."""

    parts = Children(doc="Fixed at the start: a change would build the whole view anew.")

    _esm = es_module("ui/scripts/slots")
