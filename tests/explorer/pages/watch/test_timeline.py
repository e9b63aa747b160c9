import re
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.pages.watch.timeline import TimelineView, merge_marks


@settings(max_examples=40, derandomize=True)
@given(st.sets(st.integers(900, 1000) | st.integers(0, 1000), min_size=1))
def test_at_each_width_the_marks_are_apart_and_count_every_round(steps):
    xs = [step / 1000 for step in sorted(steps)]
    marks = merge_marks([(x, 0.5) for x in xs])
    widths = re.findall(r'data-widths~="(\d+)"', TimelineView.stylesheet())
    assert widths
    for width in map(int, widths):
        shown = sorted((x, rounds) for (x, _, rounds), at in marks.items() if width in at)
        assert shown[0][0] == xs[0]
        for (x, rounds), (following, _) in pairwise([*shown, (2, 0)]):
            assert rounds == sum(x <= each < following for each in xs)
            assert (following - x) * width > (13.9 if rounds == 1 else 21)
