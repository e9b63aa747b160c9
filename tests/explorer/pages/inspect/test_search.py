from explorer.pages.inspect.search import find_nodes


def test_case_and_accents_are_ignored_and_the_closest_match_comes_first():
    assert find_nodes(["Chloe Zoe", "ZOËY", "Max", "zoe", "Zoë"], " zoe") == [3, 4, 1, 0]
