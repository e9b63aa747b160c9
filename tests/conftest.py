import os

from hypothesis import settings

# Few of the servers that the tests start draw a large network.
os.environ.setdefault("LPAF_WARM_UP", "0")

# No deadline: the first example may have to wait for Numba.
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if count := sum("No Chromium" in str(report.longrepr) for report in skipped):
        warning = (
            f"{count} BROWSER TESTS WERE SKIPPED: install Chromium, or set CHROMIUM to its path"
        )
        terminalreporter.write_sep("!", warning, red=True, bold=True)
