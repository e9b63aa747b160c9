from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer.animation.scene import Force
from explorer.serving import hook_from
from explorer.session.address import SHOWS, Address, Focus, Pair, parse_address
from explorer.session.sources import BUNDLED, GENERATORS
from lpaf import InputError

numbers = st.integers(0, 10**17)


def parse(query):
    return parse_address(
        {name: value.encode() for name, value in parse_qsl(query)}, [*BUNDLED, *GENERATORS], 6
    )


@given(st.sampled_from(list(BUNDLED)), numbers, numbers, st.booleans(), st.sampled_from(SHOWS))
def test_an_address_reads_back(network, seed, step, every_visit, show):
    address = Address(network, seed, step, every_visit, show)
    assert parse(address.query()) == address


@pytest.mark.parametrize(
    "address",
    [
        Address(method="lpa", forces=(Force(1, 2, 3), Force(4, 5, 6))),
        Address(guessing=True),
        Address(presenting=True),
        Address("gn", mu=0.45),
        Address("football", page="learn", lesson=5, presenting=True),
        Address(page="inspect", focus=Focus("node", "map", "confidence", "a & b", 0, 7)),
        Address(page="compare", pair=Pair("truth", 1, "lpa", 2, "lfr")),
    ],
)
def test_each_pages_own_choices_read_back(address):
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


def test_a_link_to_compare_keeps_the_chosen_groups():
    address = Address("karate", page="compare", focus=Focus(tab="node", groups="side"))
    assert address.query().endswith("step=0&groups=side")
