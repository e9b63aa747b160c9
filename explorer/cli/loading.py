"""Load the network that the command line names."""

import re
import shlex
import sys
from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

import lpaf
from explorer.session.sources import BUNDLED, Source, own_source
from explorer.session.uploads import Attached, Opened, Upload
from lpaf.core.filtering import Filter, filtered
from lpaf.io.datasets import DATASETS, file_of
from lpaf.io.files import read_bytes
from lpaf.io.groups import with_table
from lpaf.io.parsing.doubt import Doubt
from lpaf.io.parsing.options import Options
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
        if field.name != "largest_component"  # it comes after the other filters
        and (value := getattr(options, field.name, None)) is not None
    }
    chosen = Filter(
        min_weight=options.min_weight,
        strongest=options.strongest,
        self_loops=not options.no_self_loops,
        largest_component=options.largest_component,
    )
    if name in DATASETS and not Path(name).is_file():
        if not (options.groups or any(choices.values()) or "directed" in choices):
            if chosen == Filter():
                return BUNDLED[name], None
            return own_source(filtered(lpaf.load(name), chosen), BUNDLED[name].title), None
        file = file_of(name)
    elif name.isalpha() and len(name) < 40 and not Path(name).exists():
        raise lpaf.InputError(
            f"There is no file {quoted(name)}, and the bundled networks are {listed(DATASETS)}."
        )
    title = "Standard input" if name == "-" else Path(name).name
    data = read_bytes(sys.stdin.buffer if name == "-" else file)[0]
    tables = tuple(Attached(Path(each).name, read_bytes(each)[0]) for each in options.groups or ())
    try:
        upload = Upload(title, data, Options(**choices), tables, chosen)
        reading = replace(upload.reading(), any_groups=True)  # as `lpaf.read` does
        network = upload.unfiltered(reading)
        if reading.study:  # the flags add to its filter
            upload = replace(upload, filter=replace(reading.study.filter, **chosen.arguments()))
    except lpaf.InputError as error:
        text = re.sub(r"the option '(\w+)'", lambda match: _flag(match[1], True), str(error))
        raise lpaf.InputError(text if name == "-" else f"{name}: {text}") from None
    for doubt in reading.doubts:
        tqdm.write(f"lpaf: warning: {_with_flags(doubt)}", file=sys.stderr)
    network = filtered(network, upload.filter)
    return own_source(network, title), Opened(title, upload, reading, network)


def saved_result(options: Namespace, opened: Opened | None) -> lpaf.Result | None:
    """Return a study's result, unless a flag asks for another run or another network."""
    if not (opened and opened.upload and opened.reading and (study := opened.reading.study)):
        return None
    if options.has_run_options or opened.upload.filter != study.filter:
        return None
    network = study.result.network
    for table in opened.upload.attached:
        network = with_table(network, table.data, opened.upload.options.limits, table.name)
    return replace(study.result, network=network)


def _with_flags(doubt: Doubt) -> str:
    flags = " ".join(_flag(name, value) for name, value in doubt.options.items())
    return f"{doubt.text} To {doubt.remedy}, add {flags}." if flags else doubt.text


def _flag(option: str, value: Any) -> str:
    flag = "--" + option.replace("_", "-")
    if isinstance(value, bool):
        return flag if value else _NEGATED_FLAGS[option]
    text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
    return f"{flag}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"
