"""Each folder imports only those below it, as docs/architecture.md draws them."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# From the top down. A folder's own name stands for the modules that lie loose in it.
LAYERS = """
    explorer.cli explorer explorer.shell explorer.export
    explorer.pages.learn explorer.pages.learn.lessons explorer.pages.learn.lessons.worksheet
    explorer.pages.draw explorer.pages.compare
    explorer.pages.inspect explorer.pages.watch explorer.pages
    explorer.ui explorer.session explorer.animation explorer.server
    lpaf lpaf.experiments
    lpaf.io lpaf.io.frames lpaf.io.readers lpaf.io.tables lpaf.io.parsing lpaf.io.writers
    lpaf.plot lpaf.analysis lpaf.drawing lpaf.runs lpaf.methods lpaf.generators lpaf.engine
    lpaf.metrics lpaf.events lpaf.core lpaf.support
""".split()  # noqa: SIM905


def module_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def layer_of(module):
    return max((name for name in LAYERS if f"{module}.".startswith(f"{name}.")), key=len)


def imports_in(source):
    """Also those inside functions and those for type checking."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def upward_imports(module, source):
    ours = (name for name in imports_in(source) if name.split(".")[0] in ("lpaf", "explorer"))
    return [name for name in ours if LAYERS.index(layer_of(name)) < LAYERS.index(layer_of(module))]


SOURCES = sorted(
    path for package in ("lpaf", "explorer") for path in ROOT.glob(f"{package}/**/*.py")
)


def test_no_folder_imports_one_above_it():
    found = {
        module_of(path): upward_imports(module_of(path), path.read_text("utf-8"))
        for path in SOURCES
    }
    assert {module: names for module, names in found.items() if names} == {}


@pytest.mark.parametrize(
    "source",
    [
        "from lpaf.runs.result import Result",
        "from lpaf import metrics",
        "from lpaf import detect",
        "def late():\n    import explorer.ui.view",
    ],
)
def test_an_upward_import_is_noticed(source):
    assert len(upward_imports("lpaf.core.partition", source)) == 1


def test_each_folder_has_a_layer():
    folders = {module_of(path.parent) for path in SOURCES}
    assert folders - set(LAYERS) == set()


@pytest.mark.parametrize("package", ["lpaf", "explorer"])
def test_a_package_has_few_loose_modules(package):
    assert len(list(ROOT.glob(f"{package}/*.py"))) <= 7
