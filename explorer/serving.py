"""Handle the arguments after `panel serve explorer --args`. Only the server's owner sets them."""

import argparse
import logging
from collections.abc import Sequence
from typing import NoReturn

import panel as pn

from explorer.app import TITLE, open_tab
from explorer.server.hook_import import import_hook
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
