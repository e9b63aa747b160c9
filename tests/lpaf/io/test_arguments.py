"""Arguments of a kind that a user may well pass, but that the docstrings do not name."""

import io

import numpy as np
import pandas as pd
import pytest

import lpaf
from tests.lpaf.io.aids import edges, read

CALLS = "a,b,n\nAda,Bo,2\nBo,Cy,3\n"
RESULT = lpaf.detect(lpaf.load("karate"), seed=1)


@pytest.mark.parametrize("given", [pd.DataFrame({"a": [1]}), ["karate"], None, "calls.csv"])
def test_load_points_to_read(given):
    with pytest.raises(lpaf.InputError, match=r"choose karate, .* use lpaf\.read"):
        lpaf.load(given)


def test_load_keeps_its_cache():
    hits = lpaf.load.cache_info().hits
    assert lpaf.load("karate") is lpaf.load(name="karate") is RESULT.network
    assert lpaf.load.cache_info().hits == hits + 2


@pytest.mark.parametrize("kind", [list, np.array, pd.Index])
def test_columns_may_be_any_ordered_collection(kind):
    assert edges(read(CALLS, columns=kind(["a", "b"]), weight="n")) == "Ada-Bo:2 Bo-Cy:3"


@pytest.mark.parametrize("no", [0, np.False_])
def test_a_flag_may_be_a_number_or_numpys_bool(no):
    assert read("user,film\n1,2\n2,3\n", two_mode=no).nodes == ("1", "2", "3")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"header": 0}, "For pandas' 0, pass True"),
        ({"directed": "false"}, "'directed' is True or False, not 'false'"),
        ({"columns": {"a", "b"}}, "two or three columns, in order"),
        ({"columns": 2}, "two or three columns"),
        ({"separator": 9}, "'separator' must be text, not int"),
        ({"part": ["Edges"]}, "'part' must be text, not list"),
    ],
)
def test_an_option_of_a_wrong_type_is_named(options, message):
    with pytest.raises(lpaf.InputError, match=message):
        read(CALLS, **options)


def test_a_file_that_was_opened_in_a_wrong_encoding():
    file = io.TextIOWrapper(io.BytesIO("Zoë,Bo".encode("cp1252")), "utf-8")
    with pytest.raises(lpaf.InputError, match="opened as utf-8 text, but is in another encoding"):
        lpaf.read(file)


def test_a_name_may_start_with_a_tilde(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lpaf.write(RESULT, "~draft.csv")
    assert list(lpaf.read_partition("~draft.csv").values()) == RESULT.labels.tolist()


def test_writing_to_an_open_file_says_what_it_needs():
    with pytest.raises(TypeError, match=r"binary mode, .* not StringIO"):
        lpaf.write(RESULT, io.StringIO(), format="csv")
    with pytest.raises(lpaf.InputError, match="without the argument 'format'; choose csv"):
        lpaf.write(RESULT, io.BytesIO())


def test_cite_needs_a_result():
    with pytest.raises(TypeError, match=r"Result of lpaf\.detect, not Network"):
        lpaf.cite(RESULT.network)
