import shutil
import subprocess
import sys
from pathlib import Path

import lpaf
from lpaf.support.jit import COMPILING


def test_kernels_are_cached_until_the_formula_changes(tmp_path):
    def run():
        code = "import lpaf, networkx; print(lpaf.detect(networkx.path_graph(2)).codelength)"
        done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
        return float(done.stdout), COMPILING.encode() in done.stderr

    package = shutil.copytree(Path(lpaf.__file__).parent, tmp_path / "lpaf")
    run()
    assert run() == (1, False)
    formula = package / "core" / "mapequation.py"
    formula.write_bytes(formula.read_bytes().replace(b"log2(", b"log10("))
    length, announced = run()
    assert (round(length, 5), announced) == (0.30103, True)
