"""The commands and their flags. This imports nothing heavy."""

import argparse
from collections.abc import Callable
from typing import Any, NoReturn

from explorer.export.limits import GIF_LIMITS, REPLAY_LIMITS
from explorer.session.defaults import DEFAULT_SEED
from lpaf.support.version import VERSION

_NETWORK = (
    "an edge list or adjacency matrix (CSV, TSV, text, .xlsx), or SIF, GML, GraphML, GEXF, Pajek, "
    "node-link JSON or Matrix Market, also in .gz or .zip; a study (.lpaf); - for standard input; "
    "or a bundled network: karate, dolphins, lesmis, books, football, celegans, blogs, netsci, "
    "power, condmat"
)
_EXAMPLES = """examples:
  lpaf detect karate                          print node,community as CSV
  lpaf detect friends.xlsx --runs 20 -o friends.gexf -o figure.svg
  lpaf detect dolphins --markov-time 2        fewer, larger communities
  lpaf detect power -o power.tree             communities within communities
  lpaf detect calls.csv --columns caller,callee,minutes --directed
  lpaf detect corr.csv --negative drop --min-weight 0.3 -o study.lpaf --cite
  lpaf explore friends.xlsx                   watch the run in a browser
  lpaf replay karate -o karate.html           the same as a file, for a course page
  lpaf replay karate -o run.gif               or as a GIF, for a slide
  lpaf reproduce                              the paper's tables and figures
"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a later flag starts the same way.
        settings |= {"allow_abbrev": False, "formatter_class": argparse.RawDescriptionHelpFormatter}
        super().__init__(**settings)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see '{self.prog} --help'.\n")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="lpaf",
        description="Find a network's communities by label propagation that minimises the map\n"
        "equation, and watch it happen.",
        epilog=_EXAMPLES + "\nFor a command's options: lpaf COMMAND --help",
    )
    parser.add_argument("--version", action="version", version=f"lpaf {VERSION}")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    _add_detect(commands)
    _add_explore(commands)
    _add_replay(commands)
    _add_reproduce(commands)
    return parser


def _add_detect(commands: Any) -> None:
    parser = commands.add_parser(
        "detect",
        help="find the communities, and print or save them",
        description="Prints node,community as CSV. What was read and found goes to standard error.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("network", metavar="FILE_OR_NAME", help=_NETWORK)
    _add_run_options(parser)
    parser.add_argument(
        "--runs",
        action=_RunOption,
        type=_integer_type(1),
        default=1,
        metavar="N",
        help="try N seeds from --seed on, and keep the shortest description",
    )
    parser.add_argument(
        "--effort",
        action=_RunOption,
        type=_integer_type(0),
        metavar="N",
        help="the most rounds of lpaf-refined (default: 8)",
    )
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        metavar="FILE",
        help="save instead of printing; may be repeated. The ending decides: the partition as "
        ".csv, .json or .clu, the network as .graphml or .gexf, the events as .jsonl, the "
        "picture as .pdf, .svg or .png, a study as .lpaf; .tree searches for communities within "
        "communities",
    )
    parser.add_argument(
        "--to",
        metavar="ENDING",
        help="the output's format, whatever its name; also nodes or communities, for a whole table",
    )
    parser.add_argument(
        "--cite",
        action="store_true",
        help="print a sentence for a methods section, to standard error",
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="no summary and no progress bar")
    _add_reading_options(parser)


def _add_explore(commands: Any) -> None:
    parser = commands.add_parser(
        "explore",
        help="open the app in a browser",
        description="Serves the app to this machine only, until Ctrl-C.",
    )
    parser.add_argument("network", metavar="FILE", nargs="?", help=_NETWORK)
    parser.add_argument(
        "--port", type=_integer_type(1, 65535), metavar="N", help="default: 5006 if free"
    )
    parser.add_argument("--hook", metavar="MODULE:FUNCTION", help="gets the events as they play")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    _add_reading_options(parser)


def _add_replay(commands: Any) -> None:
    parser = commands.add_parser(
        "replay",
        help="save a run as one HTML file that plays offline, or as a GIF",
        description="FILE.html plays offline, with Why, Guess first and Present.\n"
        f"  Up to {REPLAY_LIMITS}.\n"
        "FILE.gif shows each step as a slide, with its ΔL and sentence.\n"
        f"  Up to {GIF_LIMITS}.",
    )
    parser.add_argument("network", metavar="FILE_OR_NAME", help=_NETWORK)
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="FILE.html or FILE.gif"
    )
    _add_run_options(parser)
    parser.add_argument("--every-visit", action="store_true", help="also the nodes that stay")
    _add_reading_options(parser)


def _add_reproduce(commands: Any) -> None:
    parser = commands.add_parser(
        "reproduce",
        help="compute the paper's tables and figures",
        description="Writes a CSV file for each experiment, and report.html with the paper's\n"
        "values beside ours. It takes a few minutes, and resumes after an interruption.",
    )
    add = parser.add_argument
    names = "gn, lfr, scaling, stability, tables or ncp (default: all)"
    add("experiments", metavar="EXPERIMENT", nargs="*", help=names)
    add("-o", "--output", default="reproduction", metavar="FOLDER", help="default: %(default)s")
    add("--full", action="store_true", help="repeat as often as the paper; takes hours")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, not on this machine")
    add("-q", "--quiet", action="store_true", help="no messages and no progress bar")


class _RunOption(argparse.Action):
    """Also notes that the user asks for a new run, rather than for the one saved in a study."""

    def __call__(self, _: Any, options: argparse.Namespace, value: Any, *__: Any) -> None:
        setattr(options, self.dest, value)
        options.has_run_options = True


def _add_run_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(has_run_options=False)
    parser.add_argument(
        "--seed",
        action=_RunOption,
        type=_integer_type(0),
        default=DEFAULT_SEED,
        metavar="N",
        help="fixes the random choices (default: %(default)s, as in the app)",
    )
    parser.add_argument(
        "--method",
        action=_RunOption,
        default="lpaf",
        metavar="M",
        help="lpaf (the default), lpa, nsdlpa, louvain, infomap, finetune, or lpaf-refined: our "
        "extension, for a shorter description; attribute:NAME takes an attribute as the partition",
    )
    parser.add_argument(
        "--markov-time",
        action=_RunOption,
        type=float,
        default=1.0,
        metavar="T",
        help="above 1 for fewer, larger communities, below 1 for more, smaller ones (default: 1); "
        "for lpaf, lpaf-refined and infomap",
    )


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "reading a file", "What you leave out is told by its content."
    )
    add = group.add_argument
    either = group.add_mutually_exclusive_group().add_argument
    either("--directed", action="store_true", default=None, help="edges run from source to target")
    either("--undirected", action="store_false", dest="directed", help="edges run both ways")
    add(
        "--columns",
        type=lambda text: text.split(","),
        metavar="SOURCE,TARGET[,WEIGHT]",
        help="by name, or by number from 1",
    )
    add("--weight", metavar="NAME", help="the column or edge attribute with the weights")
    modes = group.add_mutually_exclusive_group().add_argument
    modes("--two-mode", action="store_true", default=None, help="user 1 and film 1 are two nodes")
    modes("--one-mode", action="store_false", dest="two_mode", help="both ends are of one kind")
    add("--header", action=argparse.BooleanOptionalAction, help="the first row names the columns")
    add("--ignore-weights", action="store_true", help="give each edge weight 1")
    add("--count-repeats", action="store_true", help="without weights, repeats are the weight")
    add(
        "--negative", choices=("drop", "absolute"), help="drop negative weights, or take their size"
    )
    add(
        "--groups",
        action="append",
        metavar="FILE",
        help="a table of nodes, with groups to compare the result with; may be repeated",
    )
    add("--format", metavar="F", help="edges, matrix, gml, graphml, gexf, pajek, json or mtx")
    add("--encoding", metavar="NAME", help="such as utf-8, cp1252 or shift_jis")
    add(
        "--separator",
        type=lambda text: {"tab": "\t", "\\t": "\t", "space": " "}.get(text, text),
        metavar="CHAR",
        help="one character, or tab or space",
    )
    add("--decimal", metavar="CHAR", help="the decimal mark, . or ,")
    add("--part", metavar="NAME", help="the sheet of a workbook, or the file in a zip archive")
    add = parser.add_argument_group("filtering", "These apply in this order.").add_argument
    add("--no-self-loops", action="store_true", help="leave out a matrix's diagonal")
    add("--min-weight", type=float, metavar="W", help="leave out lighter edges")
    add("--strongest", type=_integer_type(1), metavar="K", help="keep each node's K heaviest edges")
    add("--largest-component", action="store_true", help="leave out all other nodes")


def _integer_type(least: int, most: int = 10**18) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if text.isascii() and text.isdigit() and least <= int(text[:30]) <= most:
            return int(text)
        upper = f" to {most}" if most < 10**18 else ""
        raise argparse.ArgumentTypeError(
            f"expected a whole number from {least}{upper}, not {text!r}"
        )

    return parse
