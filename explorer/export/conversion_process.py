"""A child process that turns SVG into PNG. That holds the GIL, and a GIF would stall the server."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lpaf.io.writers.conversion import converted
from lpaf.support.child_process import ChildProcess, serve


@contextmanager
def converter() -> Iterator[Callable[..., tuple[bytes, str]]]:
    """Yield a stand-in for `converted`."""
    process = ChildProcess("resvg", __name__)
    process.start()
    try:
        yield process.ask
    finally:
        process.stop()


if __name__ == "__main__":
    serve(converted)
