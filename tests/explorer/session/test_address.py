from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer.serving import hook_from
from explorer.session.address import SHOWS, Address, parse_address
from explorer.session.sources import BUNDLED
from lpaf import InputError

numbers = st.integers(0, 10**17)


def parse(query):
    return parse_address({name: value.encode() for name, value in parse_qsl(query)}, BUNDLED)


@given(st.sampled_from(list(BUNDLED)), numbers, numbers, st.booleans(), st.sampled_from(SHOWS))
def test_an_address_reads_back(network, seed, step, every_visit, show):
    address = Address(network, seed, step, every_visit, show)
    assert parse(address.query()) == address


@pytest.mark.parametrize(
    "query", ["network=../x", "seed=-1", "seed=²", "seed=" + "9" * 5000, "step=1.5", "visits=some"]
)
def test_nonsense_is_named(query):
    with pytest.raises(InputError, match=query.partition("=")[0]):
        parse(query)


def test_strangers_parameters_are_passed_over():
    assert parse("hook=os:getcwd&utm_source=mail") == Address()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--hook", "no_such_module:f"], "No module named"),
        (["--hook", "math:nothing"], "no attribute"),
        (["--hook", "math"], "not a function"),
        (["--hok"], "expected --hook"),
    ],
)
def test_a_bad_hook_is_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        hook_from(arguments)
