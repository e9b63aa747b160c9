"""The internals of other packages that we rely on. A failure names what an upgrade took away."""

import inspect
from pathlib import Path

import holoviews as hv
import numba
import numpy as np
import panel as pn
import pytest
from bokeh.server.connection import ServerConnection
from bokeh.server.session import ServerSession
from holoviews.core.data import MultiInterface
from holoviews.plotting.bokeh.plot import BokehPlot
from matplotlib.figure import Figure
from numba.core import cgutils, cpu
from panel.custom import JSComponent

from explorer.ui.table_widget import StyledTabulator, library_source
from lpaf.support import jit
from lpaf.support.prefetch import prefetch


def compiled_code():
    def first(values):
        prefetch(values, 1)
        return values[0]

    # Numba does not show the code of a cached kernel, so this takes only its options.
    options = jit.hot_kernel(lambda: None).targetoptions
    probe = numba.jit(first, **options)
    assert probe(np.ones(2)) == 1
    return options, probe.inspect_llvm(probe.signatures[0])


def test_numba_prefetches_and_counts_no_references():
    options, code = compiled_code()
    assert options["_nrt"] is False
    assert "llvm.prefetch" in code


def test_kernels_work_without_numbas_internals(monkeypatch):
    monkeypatch.setattr(cpu, "CPUTargetOptions", object)
    insert = cgutils.get_or_insert_function

    def all_but_prefetch(module, kind, name):
        if "prefetch" in name:
            raise AttributeError(name)
        return insert(module, kind, name)

    monkeypatch.setattr(cgutils, "get_or_insert_function", all_but_prefetch)
    options, code = compiled_code()
    assert "_nrt" not in options
    assert "llvm.prefetch" not in code


@pytest.mark.parametrize(
    ("owner", "names"),
    [
        (JSComponent, "_esm _render_esm _handle_msg _send_msg"),
        (JSComponent, "_update_properties _process_param_change"),
        (JSComponent, "_process_bokeh_event _process_event"),
        (StyledTabulator.__base__, "_stylesheets _get_theme _get_model _process_events"),
        (pn.state, "_extensions _extensions_"),
        (pn.extension, "_imports"),
        (hv.extension, "_loaded"),
        (MultiInterface, "values range isunique"),
    ],
)
def test_what_we_call_or_override_is_there(owner, names):
    assert [name for name in names.split() if not hasattr(owner, name)] == []


def test_panel_bundles_the_scripts_that_the_tables_and_boxes_use():
    bundle = (Path(pn.__file__).parent / "dist/panel.min.js").read_text("utf-8")
    names = ("_lastVerticalScrollbarTopPosition", "setData(", "child_views", "render_esm(")
    assert [name for name in names if name not in bundle] == []
    assert "Tabulator" in library_source()


def test_a_holoviews_plot_hands_out_its_bokeh_models():
    plot = hv.renderer("bokeh").get_plot(hv.Overlay([hv.Scatter([(0, 0)])]))
    (layer,) = plot.subplots.values()
    assert {"glyph", "glyph_renderer"} <= layer.handles.keys()


def test_holoviews_turns_validation_off_by_the_name_that_we_replace():
    assert "with validate(False):" in inspect.getsource(BokehPlot._update_datasource)


def test_a_bokeh_session_leads_to_its_sockets():
    assert "self._subscribed_connections" in inspect.getsource(ServerSession.__init__)
    assert "self._socket" in inspect.getsource(ServerConnection.__init__)


def test_matplotlib_calls_a_line_without_a_label_a_child():
    (line,) = Figure().add_subplot().plot([0])
    assert line.get_label().startswith("_child")
