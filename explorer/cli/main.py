"""Run a command, and turn any error that a user can cause into a sentence and an exit status."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from explorer.cli.arguments import build_parser

BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        return _run(arguments)
    except KeyboardInterrupt:
        print(file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        _drop_output()
        return CLOSED_PIPE
    except MemoryError:
        return _report_error("There is not enough memory for this network.")
    except OSError as error:
        if not error.filename:
            _drop_output()
        return _report_error(f"Cannot write {error.filename or 'the output'}: {error.strerror}.")


def _run(arguments: Sequence[str] | None) -> int:
    parser = build_parser()
    options = parser.parse_args(arguments)
    if options.command is None:
        parser.print_help()
        return 0
    from lpaf import InputError

    try:
        with warnings.catch_warnings():
            warnings.showwarning = _report_warning
            import_module(f"explorer.cli.{options.command}").run(options)
    except InputError as error:
        return _report_error(str(error))
    return 0


def _drop_output() -> None:
    """Redirect stdout to the null device, so that Python's flush at exit cannot fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _report_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning without the line of our code that gave it."""
    from tqdm import tqdm

    tqdm.write(f"lpaf: warning: {message}", file=sys.stderr)


def _report_error(sentence: str) -> int:
    print(f"lpaf: {sentence}", file=sys.stderr)
    return BAD_INPUT
