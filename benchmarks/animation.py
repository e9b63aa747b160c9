"""Record the README's animation from the running app."""

import io

from PIL import Image

from benchmarks.rig import ROOT, chromium, panel_serve
from benchmarks.watch import drawn_canvas, new_tab, time_key

WIDTH = 1100
MOVE, MERGE, RESULT = 350, 2200, 3000
"""How long each kind of step is shown, in milliseconds."""


def main() -> None:
    pictures, durations = [], []
    with panel_serve() as server, chromium() as browser, new_tab(browser) as page:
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


if __name__ == "__main__":
    main()
