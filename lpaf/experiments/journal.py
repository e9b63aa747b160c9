"""A file with one line for each finished task, so that an interrupted experiment can resume."""

import json
from contextlib import suppress
from pathlib import Path

from lpaf.experiments.trials import Row


class Journal:
    """A cache of tasks' rows. A truncated line, or one from another version, is computed again."""

    def __init__(self, path: Path | None) -> None:
        from importlib.metadata import version

        self._path, self._version = path, version("lpaf")
        self.rows: dict[str, list[Row]] = {}
        for line in path.read_bytes().splitlines() if path and path.exists() else []:
            with suppress(ValueError, KeyError, TypeError):
                if (record := json.loads(line))["lpaf"] == self._version:
                    self.rows[record["task"]] = record["rows"]

    def add(self, task: str, rows: list[Row]) -> None:
        self.rows[task] = rows
        if self._path:
            with self._path.open("a", encoding="utf-8") as file:
                # The newline comes first, in case the previous line was truncated.
                file.write("\n" + json.dumps({"lpaf": self._version, "task": task, "rows": rows}))
