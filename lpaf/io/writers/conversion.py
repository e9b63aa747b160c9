"""PNG and PDF are made from a picture's SVG, so that the three agree."""

from xml.etree import ElementTree

from lpaf.drawing.fonts import fonts_for, usual_font

PNG_WIDTH = 2640
"""In pixels. That is 22 cm at 300 dpi."""
_MAX_LISTED = 8


def converted(svg: str, format: str, width: int = PNG_WIDTH, kind: str = "") -> tuple[bytes, str]:
    """Return the picture as "svg", "png" or "pdf", and a complaint if a font is lacking, or "".

    `width` is a PNG's, and `kind` is what the complaint calls the file, if not by its format.
    """
    if format == "svg":  # its viewer brings the fonts
        return svg.encode(), ""
    root = ElementTree.fromstring(svg)
    texts = root.findall(".//{*}text")
    fonts, missing = fonts_for("".join(each.text or "" for each in texts))
    if missing:
        boxes = dict.fromkeys(map(ord, missing), "□")
        for each in texts:
            each.text = (each.text or "").translate(boxes)
        fonts = fonts_for("".join(each.text or "" for each in texts))[0]
    if format == "png":
        import resvg_py

        # Among all of the machine's fonts, resvg would fall back on any, even a bold one.
        files = [str(font.path) for font in (*fonts, usual_font(bold=True))]
        data = bytes(
            resvg_py.svg_to_bytes(
                svg_string=svg, width=width, font_files=files, skip_system_fonts=True
            )
        )
    else:
        from lpaf.io.writers.pdf import pdf_of

        data = pdf_of(root, fonts)
    return data, missing and _complaint(missing, kind or format)


def _complaint(missing: str, format: str) -> str:
    more = f" and {len(missing) - _MAX_LISTED:,} more" * (len(missing) > _MAX_LISTED)
    return (
        f"The {format.upper()} has boxes in place of {' '.join(missing[:_MAX_LISTED])}{more}, "
        "since the machine that drew it has no font for them. Install one there, such as Noto "
        "Sans for that script, or save as SVG."
    )
