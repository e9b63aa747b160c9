"""Panel's Tabulator with the app's look. It imports pandas, so import it only to show a table."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
import pandas as pd
import panel as pn
from markupsafe import escape
from panel.io.model import JSCode
from panel.models.tabulator import TABULATOR_VERSION

from explorer.ui.rendering import es_module, render, styles
from explorer.ui.table_columns import Column, are_numbers, columns_of, is_missing

_LETTER, _PADDING, _ARROW, _WIDEST = 0.55, 1.2, 1.0, 16.0
"""Widths in em."""
# Panel would give each column a formatter of its own, which writes raw HTML.
_FORMATTER = "(cell, how) => cell.getTable().options.columnDefaults.formatter(cell, how)"
_TEXT_ORDER = "new Intl.Collator('en', { numeric: true }).compare"


class StyledTabulator(pn.widgets.Tabulator):
    """A Tabulator that fetches no stylesheet, and leaves filtering to the browser."""

    _stylesheets: ClassVar[list[Any]] = []

    def _get_theme(self, *_: object) -> None:
        return None

    def _get_model(self, *args: Any, **kwargs: Any) -> Any:
        # Otherwise Panel warns that the page lacks the library, which `Table` has loaded by now.
        if (extensions := pn.state._extensions) is not None and "tabulator" not in extensions:
            extensions.append("tabulator")
        return super()._get_model(*args, **kwargs)

    def _process_events(self, events: dict[str, Any]) -> None:
        # Panel would answer each letter typed in a filter by sending all rows again.
        super()._process_events({name: new for name, new in events.items() if name != "filters"})


def tabulator(
    data: pd.DataFrame | Sequence[Column], stylesheet: str = "", **params: Any
) -> StyledTabulator:
    """Return a sortable table in which titles and values stay text. It also works in a saved page.

    `stylesheet` adds rules for the columns' own HTML, and `params` go to Panel's Tabulator.
    The filters show where the CSS variable `--filters` is `block`.
    """
    columns = columns_of(data) if isinstance(data, pd.DataFrame) else data
    frame = frame_of(columns)
    options, rules = [], []
    for position, column in enumerate(columns):
        field = field_of(position)
        is_number = frame[field].dtype.kind == "f"
        options.append(_options(field, column, is_number))
        rules.append(_layout_rule(field, column, is_number))
    # Panel matches the options to the frame's columns by position.
    options += [{"field": field, "visible": False} for field in frame.columns[len(columns) :]]
    return StyledTabulator(
        frame,
        titles={
            field_of(position): render("ui/table_heading", column=column).strip()
            for position, column in enumerate(columns)
        },
        configuration={
            "columns": options,
            "columnDefaults": JSCode(_column_defaults()),
            "height": "100%",
            "keybindings": False,
            "debugInvalidOptions": False,
            "placeholderHeaderFilter": "No row matches the filters.",
        },
        stylesheets=["\n".join([styles("ui/table"), *rules, stylesheet])],
        **{
            "show_index": False,
            "disabled": True,
            "selectable": False,
            "pagination": None,
            "container_popup": False,
            "layout": "fit_data",
            "sizing_mode": "stretch_width",
            "margin": 0,
            **params,
        },
    )


def field_of(position: int) -> str:
    """Name a column by its position, since a user's name may repeat or mean something to Panel."""
    return f"c{position}"


def frame_of(columns: Sequence[Column]) -> pd.DataFrame:
    """Return what the browser gets: floats or text for each column, and then the columns' HTML."""
    values, html = {}, {}
    for position, column in enumerate(columns):
        field = field_of(position)
        if are_numbers(column.values):
            values[field] = pd.Series(np.array(column.values, dtype=float))
        else:
            texts = ["" if is_missing(x) else str(x) for x in column.values]
            values[field] = pd.Series(texts, dtype=object)
        if column.html is not None:
            html[f"{field}_html"] = pd.Series([str(escape(x)) for x in column.html], dtype=object)
    return pd.DataFrame(values | html)


@cache
def library_source() -> str:
    """Return the copy of Tabulator's JavaScript that Panel bundles."""
    folder = Path(pn.__file__).parent / "dist/bundled/datatabulator"
    script = folder / f"tabulator-tables@{TABULATOR_VERSION}/dist/js/tabulator.min.js"
    return re.sub(r"//# sourceMappingURL=.*", "", script.read_text("utf-8"))


@cache
def _column_defaults() -> str:
    """Return the script of the cells and keys as one expression, which is what Panel takes."""
    source = "\n".join(es_module(f"ui/scripts/table-{name}") for name in ("cells", "keys"))
    body = re.sub(r"^export ", "", source, flags=re.MULTILINE)
    return f"(() => {{\n{body}\nreturn columnDefaults(addKeys)\n}})()"


def _options(field: str, column: Column, is_number: bool) -> dict[str, Any]:
    """Return Tabulator's options for a column.

    Panel runs any text in here that has its mark for code at both ends. So a user's text must
    never stand alone, and the titles go another way.
    """
    filtering = {"label": f"Filter by {column.title}", "isNumber": is_number}
    by_value = [str(escape(x)) for x in column.html_by_value or ()]
    return {
        "field": field,
        "formatter": JSCode(_FORMATTER),
        "formatterParams": {
            "decimals": column.decimals,
            "unit": column.unit,
            "button": column.button,
            "htmlByValue": by_value,
        },
        "sorter": "number" if is_number else JSCode(_TEXT_ORDER),
        "sorterParams": {"alignEmptyValues": "bottom"},
        "headerSort": not column.is_action,
        "headerSortStartingDir": "desc" if column.largest_first else "asc",
        "headerTooltip": False,
        "headerFilterFuncParams": {"decimals": column.decimals},
        **({"headerFilter": False} if column.is_action else {"headerFilterParams": filtering}),
    }


def _layout_rule(field: str, column: Column, is_number: bool) -> str:
    """Size a column in CSS, since Tabulator's pixels would not grow with the text."""
    width = column.width or _fitting_width(column, is_number)
    align = column.align or ("right" if is_number else "left")
    return (
        f'[tabulator-field="{field}"] '
        f"{{ --width: {width:.2f}em; flex-grow: {int(column.grows)}; text-align: {align}; }}"
    )


def _fitting_width(column: Column, is_number: bool) -> float:
    known = [x for x in column.values if not is_missing(x)]
    if not is_number:
        letters = max((len(str(x)) for x in known), default=0)
    elif column.decimals is None:
        letters = max((len(f"{x:.{15 if x % 1 == 0 else 6}g}") for x in set(known)), default=0)
    else:
        ends = min(known, default=0), max(known, default=0)
        letters = max(len(f"{x:,.{column.decimals}f}{column.unit}") for x in ends)
    # Digits and capitals are wider than a title's small letters.
    needed = max(1.1 * _LETTER * letters, _LETTER * len(column.title) + _ARROW)
    return min(needed + _PADDING, _WIDEST)
