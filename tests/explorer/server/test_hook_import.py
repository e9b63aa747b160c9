import json
import sys
from pathlib import Path

import pytest

import explorer
from explorer.server.hook_import import import_hook


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, with the import path that `panel serve` makes."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [str(Path(explorer.__file__).parent), *sys.path])
    before = set(sys.modules)
    yield tmp_path
    import_hook.cache_clear()
    for name in set(sys.modules) - before:
        if str(tmp_path) in str(getattr(sys.modules[name], "__file__", "")):
            del sys.modules[name]


@pytest.mark.parametrize(
    "name", ["report", "app", "session", "ui", "export", "main", "explorer", "json", "wave"]
)
def test_the_users_file_wins_and_replaces_no_other_module(folder, name):
    (folder / f"{name}.py").write_text("def log(event): return 'mine'")
    assert import_hook(f"{name}:log")(None) == "mine"
    assert (__import__("json"), __import__("explorer")) == (json, explorer)
    assert hasattr(__import__("wave"), "open")


def test_a_hook_imports_its_own_neighbours_and_may_be_in_a_package(folder):
    (folder / "ui.py").write_text("WORD = 'mine'")
    (folder / "email").mkdir()
    (folder / "email/__init__.py").write_text("")
    (folder / "email/hooks.py").write_text("import ui\ndef log(event): return ui.WORD")
    assert import_hook("email.hooks:log")(None) == "mine"


def test_a_folder_without_code_does_not_hide_an_installed_module(folder):
    (folder / "json").mkdir()
    assert import_hook("json:dumps") is json.dumps
