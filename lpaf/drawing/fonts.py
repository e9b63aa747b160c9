"""This machine's fonts: which of them can draw a text, and how wide it then is."""

import threading
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

FAMILIES = ("Helvetica", "Arial", "Liberation Sans", "DejaVu Sans")
"""The fonts of a saved picture, in order of preference. Matplotlib brings the last one along."""
matplotlib_lock = threading.RLock()
"""To hold while Matplotlib's settings or its list of fonts are in use, since both are global."""


class Font(NamedTuple):
    family: str
    path: str

    @property
    def is_truetype(self) -> bool:
        """Whether its outlines are TrueType's. The other kind is PostScript's."""
        with Path(self.path).open("rb") as file:
            if (start := file.read(16)).startswith(b"ttcf"):  # a collection, so ask its first font
                file.seek(int.from_bytes(start[12:]))
                start = file.read(4)
        return not start.startswith(b"OTTO")


def fonts_for(text: str) -> tuple[list[Font], str]:
    """Return the fonts that together draw the text, and the characters that no font has."""
    fonts = [usual_font()]
    wanted = {letter for letter in text if letter.isprintable()}
    wanted -= _drawn_by(fonts[0], wanted)
    for font in _other_fonts() if wanted else ():
        if found := _drawn_by(font, wanted):
            fonts.append(font)
            if not (wanted := wanted - found):
                break
    return fonts, "".join(sorted(wanted))


def measured(text: str, size: float, bold: bool = False) -> float:
    """Return the text's width at this font size, without kerning or ligatures."""
    return size * sum(_advance(letter, bold) for letter in text if letter.isprintable())


@cache
def usual_font(bold: bool = False) -> Font:
    """Return the first of `FAMILIES` that is installed."""
    from matplotlib import font_manager

    with matplotlib_lock:
        wanted = font_manager.FontProperties(family=FAMILIES, weight="bold" if bold else "normal")
        path = font_manager.findfont(wanted)
        return Font(font_manager.get_font(path).family_name, path)


@cache
def _advance(letter: str, bold: bool) -> float:
    from matplotlib import ft2font

    if unicodedata.east_asian_width(letter) in "WF":  # square in any font, and there are thousands
        return 1
    fonts, missing = fonts_for(letter)
    face = ft2font.FT2Font((fonts[1] if len(fonts) > 1 else usual_font(bold)).path)
    if missing or not face.get_char_index(ord(letter)):
        return 1
    return face.load_char(ord(letter), ft2font.LoadFlags.NO_SCALE).horiAdvance / face.units_per_EM


def _drawn_by(font: Font, letters: set[str]) -> set[str]:
    from matplotlib import ft2font

    face = ft2font.FT2Font(font.path)
    return {letter for letter in letters if face.get_char_index(ord(letter))}


@cache
def _other_fonts() -> list[Font]:
    """Return the upright fonts of normal weight, those without serifs first."""

    def rank(font: Font) -> tuple[bool, bool, bool, bool, Font]:
        name = font.family
        is_narrow, has_serifs = "Condensed" in font.path, "Serif" in name or "Mono" in name
        return name not in FAMILIES, is_narrow, has_serifs, not font.is_truetype, font

    return sorted(_installed(), key=rank)


def _installed() -> Iterator[Font]:
    from matplotlib import font_manager, ft2font

    # Matplotlib's own list is cached on disk, and lacks the fonts that were installed since.
    with matplotlib_lock:
        paths = {*font_manager.findSystemFonts(), font_manager.findfont(FAMILIES[-1])}
    for path in paths:
        try:
            face = ft2font.FT2Font(path)
        except (OSError, RuntimeError):  # it is damaged, or has only bitmaps
            continue
        weight = (face.get_sfnt_table("OS/2") or {"usWeightClass": 400})["usWeightClass"]
        is_plain = face.style_flags == ft2font.StyleFlags.NORMAL and 350 <= weight <= 500
        # The "last resort" fonts claim every character, and draw a box for it.
        is_real = "lastresort" not in face.family_name.lower().replace(" ", "")
        if face.scalable and is_plain and is_real:
            yield Font(face.family_name, path)
