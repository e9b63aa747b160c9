"""A progress bar on standard error, for work that turns out to be long."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm


@contextmanager
def progress_bar(total: int, quiet: bool) -> Iterator[Any]:
    """Yield a bar that appears after half a second, and only in a terminal.

    A thread keeps its elapsed time running during a long step.
    """
    layout = "{desc}|{bar:30}| {n}/{total} [{elapsed}]"
    hidden = quiet or not sys.stderr.isatty()
    with tqdm(
        total=total, bar_format=layout, delay=0.5, miniters=0, leave=False, disable=hidden
    ) as bar:
        done = threading.Event()

        def keep_time() -> None:
            while not done.wait(0.25):
                bar.update(0)

        clock = threading.Thread(target=keep_time, daemon=True)
        clock.start()
        try:
            yield bar
        finally:
            done.set()
            clock.join()
