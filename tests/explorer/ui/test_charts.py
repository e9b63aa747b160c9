import numpy as np
import pytest

from explorer.ui.charts import Axis, Chart


def test_spots_are_measured_from_the_top_left():
    chart = Chart(Axis("x", 1, 100, log=True), Axis("y", 2, 6), [])
    expected = np.array([[0, 1], [0.5, 0.75], [1, 0]])
    assert chart.spots([1, 10, 100], [2, 3, 6]) == pytest.approx(expected)


def test_zero_lies_beyond_the_break_of_a_log_axis():
    chart = Chart(Axis("x", 0, 1), Axis("y", 0.01, 1, log=True, with_zero=True), [])
    top, middle, lowest, zero = chart.spots([0] * 4, [1, 0.1, 0.01, 0])[:, 1]
    assert (top, middle, zero) == pytest.approx((0, lowest / 2, 1))
    assert lowest < chart.zero_break < zero
