import gc
import weakref

import pytest
from bokeh.core.property.bases import validation_on
from bokeh.core.property.wrappers import PropertyValueColumnData
from bokeh.document import Document
from bokeh.io.doc import patch_curdoc

import lpaf
from explorer.session.state import State
from explorer.ui.chart import Chart
from explorer.ui.rendered import Rendered
from lpaf.plot.experiments import methods

KARATE = lpaf.detect(lpaf.load("karate"), seed=1)


def communities_in(chart):
    return chart.rendered.model.renderers[-1].data_source


def test_a_selection_changes_the_plot_that_is_there_and_is_no_click():
    chart = Chart(State(), "community", (clicks := []).append)
    chart.select(2)
    chart.draw(KARATE, lambda: lpaf.plot.ncp(KARATE))
    model, source = chart.rendered.model, communities_in(chart)
    assert source.selected.indices == [2]
    chart.draw(KARATE, pytest.fail)
    chart.select(1)
    assert (chart.rendered.model, source.selected.indices, clicks) == (model, [1], [])


def test_a_click_names_the_point_on_top_or_nothing():
    def on_click(community):
        clicks.append(community)
        chart.select(community)

    clicks, chart = [], Chart(State(), "community", on_click)
    chart.draw(KARATE, lambda: lpaf.plot.ncp(KARATE))
    selected = communities_in(chart).selected
    selected.indices = [0, 2]
    assert selected.indices == [2]
    selected.indices = [99]
    assert (clicks, selected.indices) == ([2, None], [])


@pytest.mark.parametrize("name", ["ncp", "codelength", "network"])
def test_making_a_plot_leaves_bokehs_validation_on_for_other_threads(name, monkeypatch):
    def update(self, *columns):
        seen.append(validation_on())
        original(self, *columns)

    seen, original = [], PropertyValueColumnData.update
    monkeypatch.setattr(PropertyValueColumnData, "update", update)
    Rendered(getattr(lpaf.plot, name)(KARATE))
    assert set(seen) == {True}


def test_a_new_version_within_the_same_axes_only_changes_the_data():
    def figure(*values):
        rows = [{"method": "lpa", "mu": k, "nmi": value} for k, value in enumerate(values)]
        return lambda: methods(rows).opts(xlim=(0, 5))

    chart = Chart(State())
    chart.draw(KARATE, figure(1.0), version=1)
    model = chart.rendered.model
    chart.draw(KARATE, figure(1.0, 0.5), version=2)
    assert chart.rendered.model is model
    assert [list(each.data_source.data["y"]) for each in model.renderers] == [[1, 0.5]] * 2


def test_a_figure_is_tied_to_no_visitors_document():
    with patch_curdoc(document := Document()):
        rendered = Rendered(lpaf.plot.ncp(lpaf.detect(lpaf.load("karate"), seed=1)))
    assert not document.session_destroyed_callbacks
    assert rendered.model.document is None


def test_a_chart_that_is_gone_keeps_nothing_of_its_visitor_alive():
    chart = Chart(state := State(), "community", state.param.update)
    chart.draw(KARATE, lambda: lpaf.plot.ncp(KARATE))
    remains = [weakref.ref(each) for each in (state, chart.rendered.figure, chart.rendered.model)]
    del chart, state
    for _ in range(3):  # HoloViews frees a figure's options only once the figure has gone
        gc.collect()
    assert [each() for each in remains] == [None] * 3
