"""Real networks with hubs, built from what is on this machine. All are undirected."""

import ast
import re
import shutil
import subprocess
import sysconfig
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import networkx as nx

import lpaf
from lpaf.core.convert import as_network

Pairs = Iterator[tuple[str, str]]


def debian_dependencies() -> Pairs:
    """Yield each package that apt knows, with each that it depends on. Without apt, none."""
    if shutil.which("apt-cache"):
        listing = subprocess.check_output(["apt-cache", "dumpavail"], text=True)
        package = ""
        for field, value in re.findall(r"^(Package|Depends): (.*)", listing, re.MULTILINE):
            if field == "Package":
                package = value
            else:
                yield from ((package, each.split()[0]) for each in re.split("[,|]", value))


def standard_library() -> Iterator[ast.Module]:
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if not {"site-packages", "test", "tests"} & set(path.relative_to(root).parts):
            yield ast.parse(path.read_bytes())


def adjacent_words() -> Pairs:
    """Yield the words that follow each other in the standard library's docstrings."""
    for module in standard_library():
        for part in ast.walk(module):
            if isinstance(part, ast.Module | ast.ClassDef | ast.FunctionDef):
                yield from pairwise(re.findall("[a-z]+", (ast.get_docstring(part) or "").lower()))


def function_calls() -> Pairs:
    """Yield the name of each function of the standard library, with each name that it calls."""
    for module in standard_library():
        for function in ast.walk(module):
            if isinstance(function, ast.FunctionDef):
                for call in ast.walk(function):
                    if isinstance(call, ast.Call):
                        if isinstance(call.func, ast.Name):
                            yield function.name, call.func.id
                        elif isinstance(call.func, ast.Attribute):
                            yield function.name, call.func.attr


def network_of(pairs: Iterable[tuple[str, str]], *, weighted: bool = False) -> lpaf.Network:
    counts = Counter((min(pair), max(pair)) for pair in pairs if pair[0] != pair[1])
    graph = nx.Graph()
    graph.add_weighted_edges_from((u, v, n if weighted else 1) for (u, v), n in counts.items())
    return as_network(graph)


WITH_HUBS: dict[str, Callable[[], lpaf.Network]] = {
    "words": lambda: network_of(adjacent_words(), weighted=True),
    "calls": lambda: network_of(function_calls()),
    "debian": lambda: network_of(debian_dependencies()),
}
