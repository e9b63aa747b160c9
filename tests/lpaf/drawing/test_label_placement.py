from itertools import combinations

import numpy as np

from lpaf.drawing.label_placement import places_for_names


def test_names_in_a_crowd_stay_on_the_page_and_off_each_other():
    page, size = np.array([300.0, 150.0]), np.array([40.0, 10.0])
    points = np.random.default_rng(1).random((60, 2)) * page
    places = places_for_names(points, np.full(60, 3), np.tile(size, (60, 1)), [*range(60)], page)
    assert 20 < len(places) < 60
    assert all((abs(middle - page / 2) <= (page - size) / 2).all() for middle in places.values())
    shared = [(size - abs(a - b)).clip(0).prod() for a, b in combinations(places.values(), 2)]
    assert max(shared) < 0.03 * size.prod()
