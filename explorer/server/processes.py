"""The app needs a server of one process, whose memory holds its tabs and its opened files."""

from argparse import ArgumentParser
from collections.abc import Sequence

ONE_PROCESS = (
    "The explorer needs a server of one process, since a visitor's page and opened files stay in "
    "that process's memory. Start it without --num-procs (num_procs in Python)."
)


def asks_for_several(command: Sequence[str]) -> bool:
    """Return whether this `panel serve` command would start several processes."""
    parser = ArgumentParser(add_help=False)
    parser.add_argument("--num-procs", default="1")
    parser.add_argument("--dev", action="store_true")  # it overrides the number
    options = parser.parse_known_args(command)[0]
    return options.num_procs != "1" and not options.dev
