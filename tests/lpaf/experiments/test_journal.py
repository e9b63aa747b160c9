import importlib.metadata

from lpaf.experiments.journal import Journal


def test_another_versions_rows_are_not_taken_over(tmp_path, monkeypatch):
    Journal(path := tmp_path / "journal.jsonl").add("task", [{"nmi": 0.5}])
    assert Journal(path).rows == {"task": [{"nmi": 0.5}]}
    monkeypatch.setattr(importlib.metadata, "version", lambda _: "999")
    assert Journal(path).rows == {}
