"""Load the network that the command line names."""

import re
import shlex
import sys
from argparse import Namespace
from dataclasses import fields
from pathlib import Path
from typing import Any

from tqdm import tqdm

import lpaf
from explorer.session.sources import BUNDLED, Source, own_source
from explorer.session.uploads import Opened, Upload
from lpaf.io.datasets import DATASETS, file_of
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.options import Options
from lpaf.io.reading import Reading, read_bytes
from lpaf.support.messages import listed, quoted

_NEGATED_FLAGS = {"directed": "--undirected", "two_mode": "--one-mode", "header": "--no-header"}


def load_source(options: Namespace) -> tuple[Source, Opened | None]:
    """Load the named network, and print any doubts. Also return how a file was read.

    A file takes precedence over a bundled network of the same name.
    """
    name = file = options.network
    choices = {
        field.name: value
        for field in fields(Options)
        if (value := getattr(options, field.name, None)) is not None
    }
    if name in DATASETS and not Path(name).is_file():
        if not (options.groups or any(choices.values()) or "directed" in choices):
            return BUNDLED[name], None
        file = file_of(name)
    elif name.isalpha() and len(name) < 40 and not Path(name).exists():
        raise lpaf.InputError(
            f"There is no file {quoted(name)}, and the bundled networks are {listed(DATASETS)}."
        )
    title = "Standard input" if name == "-" else Path(name).name
    data = read_bytes(sys.stdin.buffer if name == "-" else file)[0]
    groups = read_bytes(options.groups)[0] if options.groups else None
    try:
        reading = Reading(Options(**choices))
        network = reading.read(data, groups)
    except lpaf.InputError as error:
        text = re.sub(r"the option '(\w+)'", lambda match: _flag(match[1], True), str(error))
        raise lpaf.InputError(text if name == "-" else f"{name}: {text}") from None
    for doubt in reading.doubts:
        tqdm.write(f"lpaf: warning: {_with_flags(doubt)}", file=sys.stderr)
    upload = Upload(title, data, reading.options, groups)
    return own_source(network, title), Opened(title, upload, reading, network)


def _with_flags(doubt: Doubt) -> str:
    flags = " ".join(_flag(name, value) for name, value in doubt.options.items())
    return f"{doubt.text} To {doubt.remedy}, add {flags}." if flags else doubt.text


def _flag(option: str, value: Any) -> str:
    flag = "--" + option.replace("_", "-")
    if isinstance(value, bool):
        return flag if value else _NEGATED_FLAGS[option]
    text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
    return f"{flag}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"
