"""Infomap's .tree, of a hierarchy or of a two-level result."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from lpaf.core.flow import flow_of
from lpaf.core.hierarchy import Hierarchy, Path, checked_paths
from lpaf.io.writers.names import text_names
from lpaf.io.writers.partition import infomap_ids, module_names
from lpaf.io.writers.stamp import describe_run
from lpaf.runs.result import Result, at_markov_time
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

# Infomap ends a name at the first quote, even after a backslash. The others can end a line.
_NEEDS_CODE = re.compile(r'["\x85\u2028\u2029]')


def write_tree(found: Result | Hierarchy) -> Iterator[str]:
    """Yield a line for each node. Its path counts from 1, and ends with its rank in its module."""
    if isinstance(found, Hierarchy):
        paths = _writable_paths(found)
        run = f"lpaf hierarchy, seed {found.seed}{at_markov_time(found)}"
    else:
        paths, run = [(label,) for label in found.labels.tolist()], describe_run(found)
    names = text_names(found.network)
    ids, flows = infomap_ids(names), flow_of(found.network).nodes["flow"].tolist()
    yield f"# {run}\n"
    yield f"# codelength {found.codelength:.9g} bits\n"
    if isinstance(found, Result):
        yield from module_names(found)
    yield "# path flow name node_id\n"
    members: Counter[Path] = Counter()
    for i in sorted(range(len(paths)), key=lambda i: (paths[i], -round(flows[i], 14))):
        members[paths[i]] += 1
        steps = [*(module + 1 for module in paths[i]), members[paths[i]]]
        yield f'{":".join(map(str, steps))} {flows[i]:.9g} "{_escaped(names[i])}" {ids[i]}\n'


def _writable_paths(hierarchy: Hierarchy) -> list[Path]:
    """Refuse replaced paths that Infomap would refuse, or would read as another tree."""
    paths = checked_paths(hierarchy)
    if () in paths:
        raise InputError("A .tree file needs a module for each node, but a path is empty.")
    for path, following in pairwise(sorted(set(paths))):
        if following[: len(path)] == path:
            raise InputError(
                "In a .tree file a module holds either nodes or modules, "
                f"but module {quoted(path)} holds both."
            )
    return paths


def _escaped(name: str) -> str:
    """Return the name as the inside of a JSON string, with no quote and no line break."""
    text = json.dumps(name, ensure_ascii=False)[1:-1].replace('\\"', '"')
    return _NEEDS_CODE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
