from markupsafe import Markup

import lpaf
from explorer.pages.inspect.groups import GroupsView
from explorer.pages.inspect.module import ModuleView
from explorer.pages.inspect.node import NodeView
from explorer.pages.inspect.profile import ProfileView
from explorer.pages.inspect.scales import ScalesView
from explorer.pages.inspect.submodules import SubmodulesView
from explorer.pages.inspect.table import TableView
from explorer.pages.watch.page import watch_page
from explorer.ui.table_columns import as_csv
from tests.explorer.pages.inspect.visit import inspector_of, opened, text_of
from tests.explorer.players import cued

NAME = "=<u>$x$"


def naming():
    inspector = inspector_of(lpaf.load("karate"))
    table = TableView(inspector)
    inspector.select_community(1)
    return inspector, table, table.markup.actions["rename"]


def test_a_name_comes_and_goes_in_the_tables_without_new_analyses():
    inspector, view, rename = naming()
    communities = inspector.findings.communities
    rename(NAME)
    assert inspector.findings.result is inspector.state.result
    assert inspector.findings.communities is communities
    assert view.table.contents.columns[1].values == ["", NAME, ""]
    for rows in ("communities", "nodes"):
        view.markup.actions["list"](rows)
        assert f",'{NAME}," in as_csv(view.table.contents.downloaded(), range(3)).decode()
    rename("")
    assert "its name" not in [column.title for column in view.table.contents.columns]


def test_a_name_that_is_taken_is_refused():
    inspector, _, rename = naming()
    rename("Staff")
    inspector.select_community(0)
    rename("Staff")
    assert "cannot both be 'Staff'" in inspector.state.notice
    assert inspector.findings.result.names == {1: "Staff"}


def test_open_views_take_a_name_as_text():
    inspector, table, rename = naming()
    state, nodes = inspector.state, opened(NodeView, inspector)
    player = watch_page(state, inspector.playback)
    inspector.playback.seek(state.frame.last_step)
    rename(NAME)
    assert NAME in text_of(nodes)
    state.page = "watch"
    assert NAME in Markup(deltas := cued(player)["deltas"]).striptags()
    assert not any("<u>" in html for html in (nodes.markup.html, deltas, table.markup.html))


def test_open_charts_take_a_name():
    inspector, _, rename = naming()
    groups = opened(GroupsView, inspector)
    rename("A")
    assert "1: A" in groups.chart.rendered.figure.Rectangles.I["title"]
    profile = opened(ProfileView, inspector)
    rename("B")
    assert "1: B" in profile.chart.rendered.figure.Scatter.This_run["title"]
    scales = opened(ScalesView, inspector)
    rename("C")
    assert "C" in scales.alluvial.rendered.figure.Labels.I["text"]


def test_the_tables_of_communities_and_of_levels_make_room_for_a_name():
    inspector = inspector_of(lpaf.load("karate"))
    table, levels, _ = (opened(x, inspector) for x in (TableView, SubmodulesView, ModuleView))
    inspector.state.rename(2, "Research and Development")
    assert table.table.contents.columns[1].width > 12
    assert levels.table.contents.columns[1].values == ["", "", "Research and Development"]
