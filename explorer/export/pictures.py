"""The picture on screen as a file."""

from collections.abc import Callable

from explorer.session.state import State
from lpaf import Result
from lpaf.io.writers.conversion import converted
from lpaf.io.writers.picture import write_svg


def picture_writer(state: State, format: str) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes the picture as it is now."""
    result = state.result
    return lambda: converted("".join(write_svg(result)), format)[0]


def placed_result(state: State) -> Result:
    """Return the result, with its nodes pinned where they are on screen."""
    return state.result
