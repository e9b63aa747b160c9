import io
import re
from xml.etree import ElementTree

import holoviews as hv
import matplotlib.pyplot as plt
import nbformat
import networkx as nx
import pytest
from matplotlib.colors import to_hex
from nbclient import NotebookClient
from PIL import Image

import lpaf
from lpaf import plot
from lpaf.plot.saving import draw

KARATE = lpaf.detect(lpaf.load("karate"), seed=1)


def saved(figure, format):
    lpaf.write(figure, file := io.BytesIO(), format=format)
    return file.getvalue()


def texts_of(figure):
    return [
        each.text for each in ElementTree.fromstring(saved(figure, "svg")).findall(".//{*}text")
    ]


def test_a_figure_has_labelled_axes_with_units_and_a_legend_as_text():
    texts = set(texts_of(plot.codelength(KARATE)))
    assert {"description length L (bits per step)", "event of the run", "LPAf"} <= texts


def test_each_format_is_as_wide_as_a_journals_column(tmp_path):
    for format in ("pdf", "png"):
        lpaf.write(plot.ncp(KARATE), tmp_path / f"ncp.{format}")
    pdf = (tmp_path / "ncp.pdf").read_bytes()
    assert float(re.search(rb"MediaBox \[ 0 0 (\S+)", pdf)[1]) / 72 * 25.4 == pytest.approx(
        88, 0.01
    )
    assert (b"/FontFile2" in pdf, b"/Type3" in pdf) == (True, False)
    assert Image.open(tmp_path / "ncp.png").width / 400 * 25.4 == pytest.approx(88, 0.01)
    assert pdf == saved(plot.ncp(KARATE), "pdf")
    assert plt.get_fignums() == []


def test_users_text_is_neither_maths_nor_markup():
    names = ["$x^$", "<b>&amp;", "_first", "{label}", "a\x00b"]
    graph = nx.path_graph(names)
    nx.set_node_attributes(graph, dict(zip(names, names, strict=True)), "$\\no$")
    result = lpaf.detect(graph, seed=1)
    shown = [name.replace("\x00", "\ufffd") for name in names]
    assert {*shown, "$\\no$"} <= set(texts_of(plot.contingency(graph, result, "$\\no$")))
    texts = set(texts_of(plot.network(result, color="$\\no$")))
    assert {*shown, *(f"{name}: 1 node" for name in shown)} <= texts


def test_options_and_other_elements_carry_over_and_the_figure_stays_as_it_was():
    figure = plot.codelength(KARATE) * hv.HLine(5)
    figure = figure.opts(hv.opts.Curve(color="#ff0000")).opts(title="Karate", ylim=(4, 8))
    left, right = draw(figure + plot.ncp(KARATE)).axes
    assert (left.get_title(), left.get_ylim()) == ("Karate", (4, 8))
    assert to_hex(left.lines[0].get_color()) == "#ff0000"
    assert list(left.lines[-1].get_ydata()) == [5, 5]
    assert (right.get_xscale(), right.get_yticks()[0]) == ("log", 0)
    assert hv.render(figure).title.text == "Karate"


def test_a_figure_has_no_data_format(tmp_path):
    with pytest.raises(lpaf.InputError, match="choose pdf, svg or png"):
        lpaf.write(plot.ncp(KARATE), tmp_path / "ncp.csv")
    assert list(tmp_path.iterdir()) == []


def test_a_figure_shows_in_a_notebook_with_no_set_up():
    source = 'import lpaf\nlpaf.plot.ncp(lpaf.detect(lpaf.load("karate")))'
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    *scripts, shown = NotebookClient(notebook).execute().cells[0].outputs
    assert "nodes in the community" in shown.data["text/html"]
    assert any("BEGIN bokeh.min.js" in str(output) for output in scripts)
