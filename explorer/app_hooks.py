"""Hooks that `panel serve` calls when the server starts."""

import sys
from importlib import import_module
from threading import Thread

import lpaf
from explorer.server.memory import exempt_from_collection
from explorer.server.processes import ONE_PROCESS, asks_for_several
from explorer.server.raster_process import warm_up_rasters

# This file runs before the server forks. Later, Tornado would restart a process that exits.
if asks_for_several(sys.orig_argv):
    sys.exit(ONE_PROCESS)


def on_server_loaded(server_context: object) -> None:
    """Prepare the engine and Datashader while the first visitor is still opening a browser."""
    warm_up_rasters()
    import_module("explorer.serving")
    exempt_from_collection()
    # Watch needs the kernels of a recorded run, and `detect` would compile others.
    Thread(target=lambda: list(lpaf.steps(lpaf.load("karate"))), daemon=True).start()
