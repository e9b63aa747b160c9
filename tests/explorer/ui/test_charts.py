import numpy as np
import pytest

from explorer.ui.charts import Axis, Chart, Series, method_style


def test_markers_are_placed_from_the_top_left():
    series = Series(method_style("lpaf"), [1, 10, 100], [2, 3, 6])
    (layer,) = Chart(Axis("x", 1, 100, log=True), Axis("y", 2, 6), [series]).layers()
    assert np.array(layer["markers"]) == pytest.approx(np.array([[0, 1], [0.5, 0.75], [1, 0]]))


def test_zero_lies_beyond_the_break_of_a_log_axis():
    series = Series(method_style("lpaf"), [0] * 4, [1, 0.1, 0.01, 0])
    chart = Chart(Axis("x", 0, 1), Axis("y", 0.01, 1, log=True, with_zero=True), [series])
    (layer,) = chart.layers()
    top, middle, lowest, zero = (y for _, y in layer["markers"])
    assert (top, middle, zero) == pytest.approx((0, lowest / 2, 1))
    assert lowest < chart.zero_break < zero
