import pytest

import lpaf
from lpaf.experiments.journal import Journal


def test_another_versions_rows_are_not_taken_over(tmp_path, monkeypatch):
    Journal(path := tmp_path / "journal.jsonl").add("task", [{"nmi": 0.5}])
    assert Journal(path).rows == {"task": [{"nmi": 0.5}]}
    monkeypatch.setattr("lpaf.experiments.journal.VERSION", "999")
    assert Journal(path).rows == {}


@pytest.mark.parametrize("name", ["", "no folder/journal.jsonl"])
def test_a_wrong_path_is_refused_at_once(tmp_path, name):
    with pytest.raises(lpaf.InputError, match="journal cannot be kept at"):
        Journal(tmp_path / name)
