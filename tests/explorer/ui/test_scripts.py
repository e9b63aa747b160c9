"""New scripts are ES modules, which `make test` lints and type-checks."""

import base64
import re
import subprocess

import pytest
from deno import find_deno_bin

from explorer.ui import rendering
from explorer.ui.rendering import ROOT, es_module

# These share one scope and are not checked. Names may leave this list, and none may join it.
UNCHECKED = """
    box keys markup network network-camera network-canvas network-paint network-pointer notice
    opener toolbar
""".split()  # noqa: SIM905


def test_no_unchecked_script_is_added():
    assert sorted(path.stem for path in ROOT.rglob("*.js")) == sorted(UNCHECKED)


@pytest.mark.parametrize(
    ("check", "source", "complaint"),
    [
        ("check", "export const twice = (x) => 2 * x", "implicitly has an 'any' type"),
        ("check", "export const width = patch(document.body)", "Cannot find name 'patch'"),
        ("lint", "const unused = 1", "no-unused-vars"),
    ],
)
def test_the_checks_notice_a_fault(tmp_path, check, source, complaint):
    (module := tmp_path / "faulty.mjs").write_text(source)
    command = [find_deno_bin(), check, "--config", ROOT / "deno.json", module]
    settings = {"DENO_DIR": str(tmp_path), "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"}
    outcome = subprocess.run(command, capture_output=True, text=True, env=settings)
    assert outcome.returncode == 1
    assert complaint in outcome.stderr


def test_a_module_carries_what_it_imports(tmp_path, monkeypatch):
    monkeypatch.setattr(rendering, "ROOT", tmp_path)
    (tmp_path / "top.mjs").write_text('import { b } from "./middle.mjs"')
    (tmp_path / "middle.mjs").write_text('import { a } from "./old.js"\nexport const b = a')
    (tmp_path / "old.js").write_text('const a = "ΔL"')

    def imported(source):
        return base64.b64decode(re.search(r'base64,(.*?)"', source)[1]).decode()

    assert imported(imported(es_module("top"))) == 'const a = "ΔL"\nexport { a }'
