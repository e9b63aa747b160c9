"""Record the README's animation and its picture of Inspect from the running app."""

import io

from PIL import Image
from playwright.sync_api import Browser

from benchmarks.rig import ROOT, Server, chromium, panel_serve
from benchmarks.tabs import drawn_canvas, new_tab, time_key

WIDTH = 1100
MOVE, MERGE, RESULT = 350, 2200, 3000
"""How long each kind of step is shown, in milliseconds."""


def record_watch(server: Server, browser: Browser) -> None:
    pictures, durations = [], []
    with new_tab(browser) as page:
        page.emulate_media(reduced_motion="reduce")
        page.goto(f"{server.url}?step=10")
        canvas = drawn_canvas(page)
        while True:
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            picture.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
            pictures.append(picture)
            caption = page.get_by_role("status").inner_text()
            if "finish" in caption:
                break
            durations.append(MERGE if "merge round" in caption else MOVE)
            time_key(canvas, "ArrowRight")
    # With one palette for all frames, unchanged areas compress well and do not flicker.
    samples = pictures[::4]
    sheet = Image.new("RGB", (WIDTH, len(samples) * pictures[0].height))
    for k, sample in enumerate(samples):
        sheet.paste(sample, (0, k * sample.height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    file = ROOT / "assets" / "watch.gif"
    first.save(file, save_all=True, append_images=rest, duration=[*durations, RESULT], loop=0)


def photograph_inspect(server: Server, browser: Browser) -> None:
    with new_tab(browser) as page:
        page.goto(f"{server.url}?page=inspect&network=condmat")
        for text in ("L falls to", "seeds 0 to"):
            page.get_by_text(text).wait_for(timeout=120_000)
        page.wait_for_timeout(3000)  # for the chart to draw the seeds' profiles
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.save(ROOT / "assets" / "inspect.png", optimize=True)


def main() -> None:
    with panel_serve() as server, chromium() as browser:
        record_watch(server, browser)
        photograph_inspect(server, browser)


if __name__ == "__main__":
    main()
