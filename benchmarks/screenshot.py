"""Takes the README's picture from the running app."""

from benchmarks.rig import ROOT, chromium, panel_serve
from benchmarks.watch import drawn_canvas, new_tab


def main() -> None:
    with panel_serve() as server, chromium() as browser, new_tab(browser) as page:
        page.goto(f"{server.url}?step=27")
        drawn_canvas(page)
        page.screenshot(path=ROOT / "assets" / "watch.png")


if __name__ == "__main__":
    main()
