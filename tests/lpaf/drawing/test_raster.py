import os
import subprocess
import sys

SCRIPT = """
import numba, numpy as np, lpaf
from lpaf.drawing.raster import edge_shades

jit, points = numba.jit, np.random.default_rng(0).random((34, 2))
print(edge_shades(lpaf.load("karate"), points, [0, 0, 1, 1], 9, 9).any(), numba.jit is jit)
"""


def test_edges_are_drawn_with_no_folder_for_numbas_cache():
    # Numba may then use only the folder that NUMBA_CACHE_DIR names, and that names none.
    nowhere = {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator", "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-c", SCRIPT]
    done = subprocess.run(command, env=os.environ | nowhere, capture_output=True, text=True)
    assert done.stdout == "True True\n", done.stderr
