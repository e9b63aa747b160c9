"""`lpaf reproduce`: compute the paper's tables and figures."""

import csv
import sys
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from pathlib import Path

from jinja2 import TemplateError

from explorer.cli.progress import progress_bar
from explorer.export.report import report_html
from lpaf import InputError, experiments
from lpaf.experiments.running import check_name, local_cores, missing_methods
from lpaf.experiments.trials import Row
from lpaf.io.files import expand_home
from lpaf.io.writers.partition import csv_row
from lpaf.io.writing import encoded, save
from lpaf.support.errors import MissingExtra
from lpaf.support.messages import quoted


def run(options: Namespace) -> None:
    names = list(dict.fromkeys(options.experiments)) or list(experiments.NAMES)
    for name in names:
        check_name(name)

    def say(text: str) -> None:
        if not options.quiet:
            print(text, file=sys.stderr)

    remarks = [f"{why} Until then it is left out." for why in missing_methods().values()]
    for remark in remarks:
        say(remark)
    folder = expand_home(options.output)
    with _cluster(options.scheduler) if options.scheduler else local_cores() as executor:
        folder.mkdir(parents=True, exist_ok=True)
        say(f"Finished work is kept in {folder}, so the same command resumes after Ctrl-C.")
        for number, name in enumerate(names, 1):
            rows = _experiment(name, folder, executor, options)
            save(encoded(_csv(rows)), table := folder / f"{name}.csv")
            save(encoded([_report(folder, remarks)]), folder / "report.html")
            say(f"Wrote {table} ({number} of {len(names)}).")
    say(f"Wrote {folder / 'report.html'}.")


def _experiment(name: str, folder: Path, executor: Executor, options: Namespace) -> list[Row]:
    with progress_bar(1, options.quiet) as bar:
        bar.set_description(name, refresh=False)

        def progress(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        journal = folder / "journal.jsonl"
        return experiments.run(
            name, full=options.full, executor=executor, journal=journal, progress=progress
        )


def _report(folder: Path, remarks: list[str]) -> str:
    """Return the report on all experiments in the folder, including those of earlier commands."""
    tables = {name: folder / f"{name}.csv" for name in experiments.NAMES}
    try:
        results = {name: _rows_in(path) for name, path in tables.items() if path.exists()}
        return report_html(results, remarks)
    except (LookupError, TypeError, ValueError, ArithmeticError, TemplateError) as error:
        raise InputError(
            f"One of the CSV files in {folder} is not as it was written; move it away, or choose "
            "another folder with -o."
        ) from error


def _rows_in(path: Path) -> list[Row]:
    def value(text: str) -> object:
        with suppress(ValueError):
            return int(text) if text.isdigit() else float(text)
        return text or None

    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines(), restval="")
    return [{column: value(text) for column, text in row.items() if column} for row in rows]


def _csv(rows: list[Row]) -> Iterator[str]:
    yield csv_row(rows[0])
    for row in rows:
        yield csv_row("" if value is None else value for value in row.values())


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise MissingExtra("--scheduler needs Dask; 'pip install distributed' adds it.") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError, RuntimeError):
        raise InputError(f"No Dask scheduler answers at {quoted(address, 100)}.") from None
    with client:
        if not client.nthreads():
            print("The scheduler has no workers yet; waiting for one.", file=sys.stderr)
        yield client.get_executor()
