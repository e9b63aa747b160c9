import subprocess
import sys
from types import SimpleNamespace

import pandas as pd
import pytest
from markupsafe import Markup

from explorer.ui.table import Contents, Table
from explorer.ui.table_columns import Column, as_csv, columns_of
from explorer.ui.table_widget import frame_of


def contents_of(values, title="size", on_click=None):
    return Contents("Table", [Column(title, values)], "table.csv", on_click)


@pytest.fixture
def table():
    table = Table()
    table.actions["ready"](None)
    return table


def test_a_download_has_the_given_rows_and_no_formulas_or_controls():
    columns = [
        Column("=name", ["=1+1", "left out", ("a", 1)]),
        Column("cost", [-0.5, 0.0, float("nan")]),
        Column("watch", [1, 2, 3], is_action=True),
    ]
    lines = as_csv(columns, [2, 0]).decode().splitlines()
    assert lines == ["'=name,cost", "\"('a', 1)\",", "'=1+1,-0.5"]


def test_a_download_skips_rows_that_do_not_exist(table, monkeypatch):
    files = {}
    monkeypatch.setattr(Table, "download", lambda _, name, data: files.update({name: data}))
    table.fill(contents_of([5, 6]))
    table.actions["download"]([1, 2, -1, "0", 0])
    assert files["table.csv"].split() == [b"size", b"6", b"5"]


def test_values_that_a_browser_would_round_are_sent_as_text():
    frame = pd.DataFrame({"id": [2**53 + 1, 1], "age": pd.array([None, 3], dtype="Int64")})
    sent = frame_of(columns_of(frame))
    assert list(sent.c0) == ["9007199254740993", "1"]
    assert list(sent.c1.fillna(-1)) == [-1, 3]


def test_only_markup_is_sent_as_html():
    sent = frame_of([Column("name", ["a", "b"], html=["<i>", Markup("<i>")])])
    assert list(sent.c0_html) == ["&lt;i&gt;", "<i>"]


def test_a_table_waits_for_the_library_and_keeps_its_selection():
    table = Table()
    table.fill(contents_of([5, 6]), selected=1)
    assert table.widget is None
    table.actions["ready"](None)
    assert table.widget.selection == [1]


def test_the_same_columns_keep_their_sorting_and_others_do_not(table):
    descending = [{"field": "c0", "dir": "desc"}]
    table.fill(contents_of([5, 6]))
    table.widget.sorters = descending
    table.fill(contents_of([1], "other"))
    assert table.widget.sorters != descending
    table.fill(contents_of([7, 8, 9]))
    assert table.widget.sorters == descending


def test_an_update_changes_the_values_in_place(table):
    table.update(contents_of([5, 6]))
    widget = table.widget
    table.update(contents_of([5, 7]))
    assert table.widget is widget
    assert list(widget.value.c0) == [5, 7]


def test_a_click_on_a_replaced_table_is_dropped(table):
    clicked = []
    contents = contents_of([5, 6], on_click=lambda row, _: clicked.append(row))
    for row in (0, 1):
        table.fill(contents)
        (click,) = table.widget._on_click_callbacks["c0"]
        if row == 0:
            table.fill(contents)
        click(SimpleNamespace(row=row))
    assert clicked == [1]


def test_watch_opens_without_pandas():
    code = "import sys, explorer.app; explorer.app.open_tab(); sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
