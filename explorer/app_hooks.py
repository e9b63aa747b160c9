"""`panel serve` calls this as it starts."""

from threading import Thread

import lpaf


def on_server_loaded(server_context: object) -> None:
    """Get the engine ready while the first visitor is still opening a browser."""
    Thread(target=lambda: lpaf.detect(lpaf.load("karate")), daemon=True).start()
