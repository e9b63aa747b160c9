"""Setting HoloViews up, so that users need not."""

import sys
import threading
from importlib import import_module

import holoviews as hv


def load_backend() -> None:
    """Load the Bokeh back end, and select it unless the user has loaded another."""
    # The app may have imported Bokeh's already, which does not select it.
    is_only = set(hv.Store.loaded_backends()) <= {"bokeh"}
    import_module("holoviews.plotting.bokeh")
    if is_only:
        hv.Store.set_current_backend("bokeh")


def enable_notebook() -> None:
    """In a notebook in which HoloViews is not yet set up, send its scripts to the page."""
    # IPython may be half loaded, if another thread is importing it.
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    # What another thread sends, such as the app's, would land in whichever cell is running.
    is_in_cell = hasattr(shell, "kernel") and threading.current_thread() is threading.main_thread()
    if is_in_cell and not getattr(hv.extension, "_loaded", False):
        # Inline scripts work offline. HoloViews would also turn the notebook's completion off.
        hv.extension("bokeh", inline=True, logo=False, allow_jedi_completion=True)
