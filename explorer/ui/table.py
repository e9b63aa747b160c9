"""A table of data for a view's slot: every row, to sort, filter, select and download."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import panel as pn
import param
from panel.viewable import Children

from explorer.ui.components import Box, Markup
from explorer.ui.rendering import es_module, render, styles
from explorer.ui.table_columns import Column, as_csv


class Contents(NamedTuple):
    label: str
    """The table's name for screen readers."""
    columns: Sequence[Column]
    file_name: str
    on_click: Callable[[int, Column], object] | None = None
    """Called with the row's position in the columns, whatever the sorting, and the column."""
    downloaded: Callable[[], Sequence[Column]] | None = None
    """Returns the columns of the download, if they differ from those shown."""
    is_sorted: bool = True
    """Whether the rows start in the order of the first column."""


def leave_library_out_of_page() -> None:
    """Keep Tabulator's scripts out of the page that is being built. A `Table` loads them itself.

    Unless a page lists its extensions, Panel adds those that any earlier visitor has used.
    """
    if document := pn.state.curdoc:
        others = [name for name in pn.extension._imports if name != "tabulator"]
        pn.state._extensions_.setdefault(document, others)


class Table(Markup):
    """Shows `Contents` in a Tabulator, once the browser has the library.

    The view must leave room for two buttons, 13em by 2em, above the table's right corner.
    """

    parts = Children()
    library = param.String(
        doc="Tabulator's script, while it is on its way. A notebook has no address for it."
    )

    _esm = es_module("ui/scripts/table")

    def __init__(self, stylesheet: str = "") -> None:
        """`stylesheet` has the rules for the columns' own HTML."""
        box = Box(layout="box")
        super().__init__(
            {"library": self._send_library, "ready": self._start, "download": self._download},
            parts=[box],
            html=render("ui/table"),
            stylesheets=[styles("ui/base", "ui/table_tools")],
        )
        self.contents: Contents | None = None
        self.widget: pn.widgets.Tabulator | None = None
        self._box, self._cell_styles = box, stylesheet
        self._has_library = False
        self._selection: list[int] = []
        self._sorters: dict[tuple[str, ...], list[dict[str, str]]] = {}

    def fill(self, contents: Contents | None, selected: int | None = None) -> None:
        """Replace the table, or remove it. One with the same columns keeps its sorting."""
        if self.contents and self.widget:
            self._sorters[_titles(self.contents)] = self.widget.sorters
        self.contents, self.widget = contents, None
        self.highlight(selected)
        self._build()

    def update(self, contents: Contents) -> None:
        """Change the values in place if the columns are the same, so that nothing flickers."""
        if self.contents and self.widget and _titles(contents) == _titles(self.contents):
            from explorer.ui.table_widget import frame_of

            self.contents = contents
            if not (frame := frame_of(contents.columns)).equals(self.widget.value):
                self.widget.param.update(tags=[contents.label, "updated"], value=frame)
        else:
            self.fill(contents)

    def highlight(self, row: int | None) -> None:
        """Highlight a row and scroll to it."""
        self._selection = [] if row is None else [row]
        if self.widget:
            self.widget.selection = self._selection

    def _send_library(self, _: object) -> None:
        from explorer.ui.table_widget import library_source

        self.library = library_source()

    def _start(self, _: object) -> None:
        self.library, self._has_library = "", True
        if self.widget is None:
            self._build()

    def _build(self) -> None:
        if (contents := self.contents) and self._has_library:
            from explorer.ui.table_widget import field_of, tabulator

            by_first = [{"field": field_of(0), "dir": "asc"}] if contents.is_sorted else []
            self.widget = tabulator(
                contents.columns,
                self._cell_styles,
                sizing_mode="stretch_both",
                selection=self._selection,
                sorters=self._sorters.get(_titles(contents), by_first),
                css_classes=["clickable"] if contents.on_click else [],
                tags=[contents.label],
            )
            for position in range(len(contents.columns)):
                self.widget.on_click(
                    partial(self._click, self.widget, position), field_of(position)
                )
        self._box.parts = [self.widget] if self.widget else []

    def _click(self, widget: object, position: int, event: Any) -> None:
        if widget is self.widget and (contents := self.contents) and contents.on_click:
            with pn.io.hold():
                contents.on_click(event.row, contents.columns[position])

    def _download(self, rows: Any) -> None:
        """Send the rows that the browser lists: those that pass its filters, in its order."""
        if (contents := self.contents) and isinstance(rows, list):
            columns = contents.downloaded() if contents.downloaded else contents.columns
            known = range(len(columns[0].values))
            wanted = [row for row in rows if isinstance(row, int) and row in known]
            self.download(contents.file_name, as_csv(columns, wanted))


def _titles(contents: Contents) -> tuple[str, ...]:
    return tuple(column.title for column in contents.columns)
