"""`lpaf explore`: serve the app on this machine."""

import errno
import sys
from argparse import Namespace

import lpaf
from explorer.app import make_server
from explorer.cli.loading import load_source
from explorer.server.hook_import import import_hook
from explorer.session.sources import LIMITS, Source
from explorer.session.uploads import Opened
from lpaf.core.network import describe
from lpaf.io.parsing.doubt import without_doubts

_USUAL_PORT = 5006


def run(options: Namespace) -> None:
    hook = import_hook(options.hook) if options.hook else None
    source, opened = _source(options) if options.network else (None, None)
    for port in [options.port] if options.port else [_USUAL_PORT, 0]:
        try:
            server = make_server(
                source, hook, opened, port=port, show=False, start=False, verbose=False
            )
            break
        except OSError as error:
            if port != _USUAL_PORT or options.port or error.errno != errno.EADDRINUSE:
                raise lpaf.InputError(
                    f"Cannot use port {port}: {error.strerror}; choose another with --port."
                ) from None
    server.start()
    print(f"The explorer is at http://localhost:{server.port}/ until Ctrl-C.", file=sys.stderr)
    if not options.no_browser:
        server.io_loop.add_callback(server.show, "/")
    server.io_loop.start()


def _source(options: Namespace) -> tuple[Source, Opened | None]:
    source, opened = load_source(options)
    network = source.load()
    LIMITS.check_nodes(network.n_nodes, "For the app, unlike lpaf detect, this is too large:")
    print(f"{describe(network)}.", *without_doubts(network.notes), sep="\n  ", file=sys.stderr)
    return source, opened
