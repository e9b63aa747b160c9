"""Load the network that the command line names."""

import sys
from argparse import Namespace
from dataclasses import fields
from pathlib import Path

import lpaf
from explorer.session.sources import BUNDLED, Source, own_source
from lpaf.io.datasets import DATASETS, file_of
from lpaf.io.parsing.options import Options
from lpaf.support.messages import listed, quoted


def load_network(options: Namespace) -> lpaf.Network:
    """Load the named network. A file takes precedence over a bundled network of the same name."""
    name = options.network
    choices = {
        key: value
        for key in ("groups", *(field.name for field in fields(Options)))
        if (value := getattr(options, key, None)) is not None
    }
    if name == "-":
        return lpaf.read(sys.stdin.buffer, **choices)
    if name in DATASETS and not Path(name).is_file():
        changed = any(value or key == "directed" for key, value in choices.items())
        return lpaf.read(file_of(name), **choices) if changed else lpaf.load(name)
    if name.isalpha() and len(name) < 40 and not Path(name).exists():
        raise lpaf.InputError(
            f"There is no file {quoted(name)}, and the bundled networks are {listed(DATASETS)}."
        )
    try:
        return lpaf.read(name, **choices)
    except lpaf.InputError as error:
        if isinstance(error.__cause__, OSError):
            raise
        raise lpaf.InputError(f"{name}: {error}") from None


def load_source(options: Namespace) -> Source:
    name, network = options.network, load_network(options)
    if name in BUNDLED and network is lpaf.load(name):
        return BUNDLED[name]
    return own_source(network, "Standard input" if name == "-" else Path(name).name)
