import importlib
import inspect
import json
import os
import pkgutil
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

from numba.core import event
from numba.extending import intrinsic, is_jitted

import lpaf
from lpaf.support import jit
from lpaf.support.jit import COMPILING
from tests.lpaf.support import kernel_results

PACKAGE = Path(lpaf.__file__).parent


def compiled_functions():
    """Found by what they are, whatever their files import or say."""
    names = (each.name for each in pkgutil.walk_packages(lpaf.__path__, "lpaf."))
    values = [value for name in names for value in vars(importlib.import_module(name)).values()]
    kernels = {value.py_func for value in values if is_jitted(value)}
    kind = type(intrinsic(lambda _: None))
    return kernels, {inspect.unwrap(value) for value in values if isinstance(value, kind)}


def fingerprint(make_kernel):
    """What is added to a function's name, after which Numba names its cache entries."""

    def probe():
        pass

    return make_kernel(probe).py_func.__qualname__.rpartition("probe")[2]


def test_every_kernel_is_cached_under_the_fingerprint():
    kernels, _ = compiled_functions()
    assert kernels
    ending = fingerprint(jit.kernel)
    assert ending
    assert [each.__qualname__ for each in kernels if not each.__qualname__.endswith(ending)] == []


def test_an_edit_to_any_file_with_a_kernel_or_its_records_changes_the_fingerprint(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(event, "register", lambda *_: None)  # the copy is not to listen to Numba
    copy = shutil.copytree(PACKAGE, tmp_path / "lpaf", ignore=shutil.ignore_patterns("__pycache__"))

    def of_the_copy():
        return fingerprint(runpy.run_path(str(copy / "support" / "jit.py"))["kernel"])

    kernels, intrinsics = compiled_functions()
    files = {Path(inspect.getfile(each)).relative_to(PACKAGE) for each in kernels | intrinsics}
    assert files > {Path("engine/sweep.py"), Path("support/prefetch.py")}
    records = (kind for each in kernels for kind in each.__annotations__.values())
    ours = (kind for kind in records if getattr(kind, "__module__", "").startswith("lpaf."))
    files |= {Path(inspect.getfile(kind)).relative_to(PACKAGE) for kind in ours}
    assert Path("engine/state.py") in files
    before = of_the_copy()
    assert of_the_copy() == before
    for file in sorted({*files, Path("support/jit.py")}):
        (copy / file).write_bytes((copy / file).read_bytes() + b"# edited\n")
        after = of_the_copy()
        assert after != before, file
        before = after


def test_kernels_are_cached_until_the_formula_changes(tmp_path):
    def run():
        code = "import lpaf, networkx; print(lpaf.detect(networkx.path_graph(2)).codelength)"
        done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
        return float(done.stdout), COMPILING.encode() in done.stderr

    package = shutil.copytree(PACKAGE, tmp_path / "lpaf")
    run()
    assert run() == (1, False)
    formula = package / "core" / "mapequation.py"
    formula.write_bytes(formula.read_bytes().replace(b"log2(", b"log10("))
    length, announced = run()
    assert (round(length, 5), announced) == (0.30103, True)


def test_uncompiled_kernels_give_the_same_results_without_warnings():
    command = [sys.executable, "-W", "error::RuntimeWarning", kernel_results.__file__]
    variables = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=variables, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout) == kernel_results.results()
