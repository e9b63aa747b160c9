"""Handle the arguments after `panel serve explorer --args`. Only the server's owner sets them."""

import argparse
import logging
import pkgutil
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NoReturn

import panel as pn

from explorer.app import TITLE, open_tab
from lpaf import InputError
from lpaf.events import Hook


def serve(arguments: Sequence[str]) -> None:
    hook, warning = None, ""
    try:
        hook = hook_from(arguments)
    except InputError as error:
        warning = f"{error} The explorer runs without a hook."
        logging.getLogger("lpaf").error(warning)
    pn.panel(open_tab(hook=hook, warning=warning)).servable(title=TITLE)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"After --args, expected --hook module:function ({message}).")


def hook_from(arguments: Sequence[str]) -> Hook | None:
    parser = _Parser(add_help=False)
    parser.add_argument("--hook")
    name = parser.parse_args(arguments).hook
    return None if name is None else import_hook(name)


@cache
def import_hook(name: str) -> Hook:
    """Import the hook named `module:function`. The module may be in the current folder."""
    if str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    try:
        hook: Hook = pkgutil.resolve_name(name)
    except Exception as error:  # the module's own code may raise anything
        raise InputError(f"The hook {name!r} cannot be loaded: {error}.") from error
    if not callable(hook):
        raise InputError(f"The hook {name!r} is not a function; write it as module:function.")
    return hook
