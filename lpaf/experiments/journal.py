"""A file with one line for each finished task, so that an interrupted experiment can resume."""

import json
from contextlib import suppress
from pathlib import Path

from lpaf.experiments.trials import Row
from lpaf.support.errors import InputError
from lpaf.support.version import VERSION


class Journal:
    """A cache of tasks' rows. A truncated line, or one from another version, is computed again."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self.rows: dict[str, list[Row]] = {}
        for line in _read_or_create(path) if path else []:
            with suppress(ValueError, KeyError, TypeError):
                if (record := json.loads(line))["lpaf"] == VERSION:
                    self.rows[record["task"]] = record["rows"]

    def add(self, task: str, rows: list[Row]) -> None:
        self.rows[task] = rows
        if self._path:
            with self._path.open("a", encoding="utf-8") as file:
                # The newline comes first, in case the previous line was truncated.
                file.write("\n" + json.dumps({"lpaf": VERSION, "task": task, "rows": rows}))


def _read_or_create(path: Path) -> list[bytes]:
    """Return the file's lines. Creating it now shows a wrong path before any task has run."""
    try:
        if not path.exists():
            path.touch()
        return path.read_bytes().splitlines()
    except OSError as error:
        raise InputError(f"The journal cannot be kept at {path}: {error.strerror}.") from None
