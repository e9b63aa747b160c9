"""Import the hook that the server's owner names."""

import pkgutil
import re
import sys
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path

from lpaf import InputError
from lpaf.events import Hook

_APP_FOLDER = Path(__file__).resolve().parents[1]


@cache
def import_hook(name: str) -> Hook:
    """Import the hook named `module:function`, from the current folder if the module is there."""
    # `panel serve` puts the app's folder first, where `app` or `ui` would be taken for the user's.
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != _APP_FOLDER]
    # The current folder comes last, so that its files do not replace what the app imports.
    if str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    top = re.split("[.:]", name)[0]
    try:
        hook: Hook = pkgutil.resolve_name(_importable_name(top) + name.removeprefix(top))
    except Exception as error:  # the module's own code may raise anything
        raise InputError(f"The hook {name!r} cannot be loaded: {error}.") from error
    if not callable(hook):
        raise InputError(f"The hook {name!r} is not a function; write it as module:function.")
    return hook


def _importable_name(module: str) -> str:
    """Return the name, or an alias if an installed module hides the one in the current folder."""
    local = PathFinder.find_spec(module, [str(Path.cwd())])
    if not (local and local.origin):
        return module
    if module in sys.modules:
        usual = getattr(sys.modules[module], "__file__", None)
    else:
        usual = getattr(find_spec(module), "origin", None)
    if usual and Path(usual).resolve() == Path(local.origin).resolve():
        return module
    spec = spec_from_file_location(alias := f"lpaf_hook_{module}", local.origin)
    assert spec
    assert spec.loader
    sys.modules[alias] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules[alias])
    return alias
