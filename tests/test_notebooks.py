import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted(Path(__file__).parents[1].glob("notebooks/*.ipynb"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_stored_without_outputs_and_runs(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    # It runs in an empty folder, so that what it saves stays out of the checkout.
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    assert any(cell.get("outputs") for cell in notebook.cells)
    assert "InputWarning" not in str([cell.get("outputs") for cell in notebook.cells])
    for name in re.findall(r'"([\w-]+\.pdf)"', "".join(cell.source for cell in notebook.cells)):
        assert (tmp_path / name).read_bytes().startswith(b"%PDF")
