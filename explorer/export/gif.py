"""A run as an animated GIF, with a slide for each step."""

import io
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image, ImageColor
from scipy.spatial import KDTree

from explorer.animation.frame import Frame
from explorer.export.conversion_process import converter
from explorer.export.limits import GIF_LIMITS
from explorer.export.slide import WIDTH, Slides
from lpaf.drawing.palette import LOOK, LOOK_LIGHT

Pixels = NDArray[np.uint8]

_DURATIONS = {"start": 3000, "merge": 3000, "finish": 5000}
_USUAL_DURATION = 1000
"""In milliseconds."""
_UNCHANGED = 255
"""The palette's last place. It is transparent, and so shows the frame before."""
_N_SAMPLES, _N_COMMON = 3, 40
_KEEP_THE_FRAME = 1


def check_gif(frame: Frame) -> None:
    network = frame.scene.network
    # The size is checked first, since counting a large run's steps is slow.
    GIF_LIMITS.check(network.n_nodes, network.n_edges)
    GIF_LIMITS.check(network.n_nodes, network.n_edges, frame.last_step)


def gif_of(
    run: Frame, slides: Slides, progress: Callable[[float], object], warn: Callable[[str], object]
) -> Iterator[bytes]:
    """Yield the file frame by frame, since Pillow's own writer holds all frames in memory.

    `run` is any frame of the run. `warn` is told, once, if a font is lacking.
    """
    check_gif(run)
    complaints: list[str] = []
    with converter() as converted:

        def pixels_at(step: int) -> Pixels:
            png, complaint = converted(slides.svg_of(run.at(step)), "png", WIDTH, "GIF")
            complaints.append(complaint)
            return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))

        yield from _encoded(run, pixels_at, progress)
    if complaint := max(complaints, key=len):
        warn(complaint)


def _encoded(
    run: Frame, pixels_at: Callable[[int], Pixels], progress: Callable[[float], object]
) -> Iterator[bytes]:
    steps = np.linspace(0, run.last_step, _N_SAMPLES + 1)[1:].astype(int).tolist()
    samples = {step: pixels_at(step) for step in {*steps, run.at(0).next_merge()}}
    palette = _palette(list(samples.values()), run.scene.colours)
    before = None
    for step in range(run.last_step + 1):
        progress(step / (run.last_step + 1))
        pixels = samples.pop(step) if step in samples else pixels_at(step)
        image, corner = _change(before, pixels, palette)
        if before is None:
            yield from GifImagePlugin.getheader(image, info={"loop": 0, "optimize": False})[0]
        duration = _DURATIONS.get(run.at(step).kind, _USUAL_DURATION)
        yield from GifImagePlugin.getdata(
            image, corner, duration=duration, transparency=_UNCHANGED, disposal=_KEEP_THE_FRAME
        )
        before = pixels
    yield b";"


def _palette(samples: Sequence[Pixels], label_colours: Sequence[str]) -> Pixels:
    """Return one palette for all frames: the flat colours exactly, and blends for the rest."""
    flat = ["white", LOOK, LOOK_LIGHT, *label_colours]
    pixels = np.concatenate([each[(each < 255).any(axis=2)] for each in samples])
    inked = Image.fromarray(pixels[None])
    common = sorted(inked.getcolors(len(pixels)) or [], reverse=True)[:_N_COMMON]
    wanted = dict.fromkeys([*(colour for _, colour in common), *map(ImageColor.getrgb, flat)])
    exact = np.array(list(wanted), np.uint8)[: _UNCHANGED // 2]
    blends = inked.quantize(_UNCHANGED - len(exact), Image.Quantize.MAXCOVERAGE, kmeans=1)
    return np.concatenate([exact, np.array(blends.getpalette(), np.uint8).reshape(-1, 3)])


def _change(
    before: Pixels | None, pixels: Pixels, palette: Pixels
) -> tuple[Image.Image, tuple[int, int]]:
    """Return the part of a frame that differs from the one before, and its corner."""
    differs = np.ones(pixels.shape[:2], bool) if before is None else (pixels != before).any(axis=2)
    # Pillow's own search for the nearest colour is approximate, so flat colours would shift.
    codes = pixels[differs] @ np.array([1 << 16, 1 << 8, 1])
    _, first, which = np.unique(codes, return_index=True, return_inverse=True)
    places = np.full(differs.shape, _UNCHANGED, np.uint8)
    places[differs] = KDTree(palette).query(pixels[differs][first])[1][which]
    image = Image.fromarray(places)
    image.putpalette(palette.tobytes().ljust(3 * 256, b"\xff"))
    box = Image.fromarray(differs).getbbox() or (0, 0, 1, 1)
    return image.crop(box), box[:2]
