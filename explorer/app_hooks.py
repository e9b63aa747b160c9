"""Hooks that `panel serve` calls when the server starts."""

from threading import Thread

import lpaf


def on_server_loaded(server_context: object) -> None:
    """Load or compile the engine while the first visitor is still opening a browser."""
    Thread(target=lambda: lpaf.detect(lpaf.load("karate")), daemon=True).start()
