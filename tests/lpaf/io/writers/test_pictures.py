import io
import re
import zlib
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import resvg_py
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import RendererAgg
from PIL import Image, ImageFilter

import lpaf
from lpaf.drawing.fonts import fonts_for, measured
from lpaf.drawing.palette import FURTHER, STRONG, result_colours
from lpaf.io.writers import pdf, svg
from lpaf.io.writers.legend import Key, community_keys, svg_legend

KARATE = lpaf.detect(lpaf.load("karate"), seed=40)


def saved(result, format):
    lpaf.write(result, file := io.BytesIO(), format=format)
    return file.getvalue()


def texts_in(picture):
    return [each.text for each in ElementTree.fromstring(picture).iterfind(".//{*}text")]


def letters_in(document):
    """The characters that a PDF's fonts map to Unicode, which is what a reader can search for."""
    streams = map(zlib.decompressobj, [15] * document.count(b"endstream"))
    parts = re.findall(rb"\nstream\n(.*?)\nendstream", document, re.DOTALL)
    maps = b"".join(
        text for text in map(lambda z, part: z.decompress(part), streams, parts) if b"cmap" in text
    )
    return {chr(int(code, 16)) for code in re.findall(rb"<([0-9a-fA-F]{4})>", maps)}


def test_names_are_in_the_legend_and_stay_text():
    result = KARATE.rename({0: "<b>&$x$", 2: "שלום"})
    legend = {"0: <b>&$x$ (17 nodes)", "1: 12 nodes", "2 (5 nodes): שלום"}
    assert legend <= set(texts_in(saved(result, "svg")))


def test_a_pdf_has_real_text_and_no_bitmap_and_is_the_same_each_time():
    result = KARATE.rename({0: "Жук $\\x$", 1: "שלום"})
    document = saved(result, "pdf")
    assert set("Жук$\\שלום") <= letters_in(document)
    assert b"/FontFile2" in document
    assert b"/Subtype /Image" not in document
    assert document == saved(result, "pdf")


@pytest.mark.parametrize("format", ["png", "pdf"])
def test_a_letter_that_no_font_has_is_named_in_a_warning(format):
    letter = "\U00018b00"  # Khitan
    if not fonts_for(letter)[1]:
        pytest.skip("This machine has a font even for Khitan.")
    with pytest.warns(UserWarning, match=f"boxes in place of {letter}, since") as caught:
        saved(KARATE.rename({0: f"a{letter}"}), format)
    assert len(caught) == 1


def test_matplotlib_draws_each_element_as_resvg_does():
    bitmap = io.BytesIO()
    Image.fromarray(np.array([[0] * 40] * 10 + [[200] * 40] * 30, np.uint8)).convert("RGBA").save(
        bitmap, "png"
    )
    parts = [
        svg.image(bitmap.getvalue(), 40 + 40j),
        *(svg.shape(k, complex(60 + 40 * k, 20), 12, fill=STRONG[k]) for k in range(6)),
        svg.pie(30 + 80j, 25, [(STRONG[0], 0.7), (STRONG[7], 0.3)]),
        svg.rectangle(70 + 60j, 50 + 30j, rx=10, fill="white", stroke="black", stroke_width=4),
        svg.group([svg.line([130 + 60j, 400 + 200j], stroke="red", stroke_width=9)], opacity=0.5),
        svg.text("Wide", 230 + 75j, font_size=30, text_anchor="middle", font_weight="bold"),
    ]
    window = svg.window("a", parts, 20 + 10j, 280 + 110j)
    picture = f"{svg.svg_opening('', 320, 160)}{window}</svg>"
    fonts = fonts_for("")[0]
    theirs = Image.open(io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=picture, width=240))))
    page = pdf.page_of(ElementTree.fromstring(picture), fonts)
    renderer = RendererAgg(240, 120, 72)
    # Agg counts the y of text from the top, and PDF from the bottom.
    draw_text = renderer.draw_text
    renderer.draw_text = lambda pen, x, y, *rest: draw_text(pen, x, 120 - y, *rest)
    page.draw(renderer)
    ours = Image.fromarray(np.asarray(renderer.buffer_rgba()))
    a, b = (
        np.asarray(each.convert("RGB").filter(ImageFilter.BoxBlur(2)), int)
        for each in (ours, theirs)
    )
    assert (b < 250).any(axis=2).mean() > 0.2
    assert np.abs(a - b).max() < 70


@pytest.mark.parametrize("n", range(1, 12))
def test_no_zero_has_a_minus_sign(n):
    loops = lpaf.detect(nx.Graph([(i, i, {"weight": i + 1}) for i in range(n)]), seed=1)
    picture = saved(loops, "svg").decode()
    assert "L 0.0000 bits" in picture
    assert not re.search(r"-0\.0+\b", picture + svg.circle(complex(-1e-9, -0.0), 1))


def test_a_legend_of_many_communities_lists_only_colours_that_are_ones_own():
    result = lpaf.detect(lpaf.load("netsci"), seed=1)
    colours, sizes = result_colours(result), np.bincount(result.labels).tolist()
    *keys, star, rest = community_keys(colours, sizes, names={100: "Few"})
    assert [colours.count(key.colours[0]) > 1 for key in keys] == [False] * 12 + [True]
    assert keys[-1].text == f"100: Few ({sizes[100]} nodes) *"
    assert star.text.startswith("* Another")
    assert rest.text == f"And {len(sizes) - 13} more communities, among which colours repeat."


@given(st.lists(st.text("Wil 中Ж", min_size=1, max_size=100), max_size=24), st.integers(1, 60))
def test_a_legend_keeps_its_keys_apart_and_inside(names, n_words):
    keys = community_keys((*STRONG, *FURTHER), [5] * len(names), names=dict(enumerate(names)))
    legend, height = svg_legend(
        [*keys, Key("note", "word " * n_words), Key("look", "a")], 0, 0, 800
    )
    ends = {}
    for text in ElementTree.fromstring(legend).iter("text"):
        x, y = float(text.get("x")), float(text.get("y"))
        assert x >= ends.get(y, 0)
        ends[y] = x + measured(text.text, 11)
    assert max(ends) < height
    assert max(ends.values()) <= 800
