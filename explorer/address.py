"""The page's address, which holds all that a link needs to show the same thing."""

from collections.abc import Collection, Mapping
from typing import NamedTuple
from urllib.parse import urlencode

from explorer import DEFAULT_SEED
from lpaf import InputError
from lpaf.wording import listed, quoted

SHOWS = ("labels", "names")
_MOST_DIGITS = 18


class Address(NamedTuple):
    network: str | None = None
    """None stands for the first network on offer."""
    seed: int = DEFAULT_SEED
    step: int = 0
    every_visit: bool = False
    show: str = SHOWS[0]

    def query(self) -> str:
        """
        >>> Address("karate", 1, 12, every_visit=True).query()
        'network=karate&seed=1&step=12&visits=all'
        """
        fields = {"network": self.network, "seed": self.seed, "step": self.step}
        if self.every_visit:
            fields["visits"] = "all"
        if self.show != SHOWS[0]:
            fields["show"] = self.show
        return urlencode(fields)


def parse_address(query: Mapping[str, bytes], networks: Collection[str]) -> Address:
    """Parameters that are not ours, such as those that mail programs add, are passed over."""
    given = {name: value.decode(errors="replace") for name, value in query.items()}

    def choice(name: str, choices: Collection[str]) -> str:
        value = given.get(name, next(iter(choices)))
        if value not in choices:
            raise InputError(
                f"The address asks for {name} {quoted(value)}, not one of {listed(choices, 'or')}."
            )
        return value

    return Address(
        choice("network", networks),
        whole_number(given.get("seed", DEFAULT_SEED), "The seed in the address"),
        whole_number(given.get("step", 0), "The step in the address"),
        choice("visits", ("moves", "all")) == "all",
        choice("show", SHOWS),
    )


def whole_number(value: object, what: str) -> int:
    text = str(value).strip()
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        raise InputError(
            f"{what} must be a whole number from 0, of at most {_MOST_DIGITS} digits, "
            f"not {quoted(text)}."
        )
    return int(text)
