"""The page's URL query, which holds everything that a link needs to restore the view."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from explorer.animation.scene import Force
from explorer.session.defaults import DEFAULT_SEED
from explorer.session.sources import DEFAULT_MU, GENERATORS, MAX_MU
from lpaf import InputError
from lpaf.core.flow import checked_markov_time
from lpaf.methods.registry import METHODS, is_imported
from lpaf.support.messages import listed, quoted

SHOWS = ("labels", "names")
PAGES = {page: page.title() for page in ("watch", "learn", "inspect", "compare", "draw")}
PAGES_WITH_OWN_NETWORK = ("learn", "draw")
"""The pages that would not show an opened file."""
TABS = {
    "profile": "Profile",
    "node": "Nodes",
    "groups": "Known groups",
    "stability": "Stability",
    "scales": "Scales",
    "levels": "Levels",
}
VIEWS = {
    "layout": "Network",
    "communities": "By community",
    "circles": "Groups in circles",
    "map": "Map",
}
COLOURINGS = ("community", "confidence", "participation", "overlap")
KNOWN_GROUPS = "truth"
MAX_FORCES = 20
MAX_LENGTH_OF_NAMES = 4000
"""Servers and proxies refuse a much longer address."""
_NAME_KEY = r"name[0-9]{1,9}"
_MAX_DIGITS = 18


class Focus(NamedTuple):
    """The Inspect page's selection. The field names are also the keys in the address."""

    tab: str = "profile"
    view: str | None = None
    """None stands for the one that suits the network."""
    colour: str = COLOURINGS[0]
    groups: str | None = None
    community: int | None = None
    node: int | None = None
    module: str | None = None
    """The path of the opened module in the hierarchy, such as "0.3"."""


class Pair(NamedTuple):
    """The Compare page's selection. The field names are also the keys in the address."""

    left: str = "lpaf"
    left_seed: int = DEFAULT_SEED
    right: str = "louvain"
    right_seed: int = DEFAULT_SEED
    sweep: str = "gn"


class Address(NamedTuple):
    network: str | None = None
    """None stands for the page's own default."""
    seed: int = DEFAULT_SEED
    step: int = 0
    every_visit: bool = False
    show: str = SHOWS[0]
    method: str = "lpaf"
    forces: tuple[Force, ...] = ()
    guessing: bool = False
    presenting: bool = False
    page: str = "watch"
    lesson: int = 1
    focus: Focus = Focus()
    pair: Pair = Pair()
    mu: float = DEFAULT_MU
    markov_time: float = 1.0
    names: tuple[tuple[int, str], ...] = ()
    """The numbers and names of the named communities."""

    def query(self) -> str:
        """Return the address as a URL's query, without most of what is at its default.

        >>> Address("karate", 1, 12, every_visit=True).query()
        'network=karate&seed=1&step=12&visits=all'
        >>> Address(page="learn", lesson=4).query()
        'page=learn&lesson=4'
        """
        if self.page == "learn":
            fields = {"page": self.page, "lesson": self.lesson, "network": self.network}
            fields["present"] = "on" if self.presenting else None
        else:
            fields = {
                "page": self.page if self.page != "watch" else None,
                "network": self.network,
                "mu": f"{self.mu:g}" if self.network in GENERATORS else None,
                "seed": self.seed,
                "step": self.step,
                "method": self.method if self.method != "lpaf" else None,
                "markov_time": f"{self.markov_time:.12g}" if self.markov_time != 1 else None,
                "visits": "all" if self.every_visit else None,
                "show": self.show if self.show != SHOWS[0] else None,
                "force": "_".join(".".join(map(str, force)) for force in self.forces) or None,
                "guess": "on" if self.guessing else None,
                "present": "on" if self.presenting else None,
            }
            names = {f"name{number}": name for number, name in self.names}
            if len(urlencode(names)) <= MAX_LENGTH_OF_NAMES:
                fields |= names
        if self.page in ("inspect", "compare"):
            chosen = self.focus if self.page == "inspect" else self.pair
            usual = chosen._field_defaults
            fields |= {name: x for name, x in chosen._asdict().items() if x != usual[name]}
        if self.page == "compare":
            fields["groups"] = self.focus.groups
        return urlencode({name: value for name, value in fields.items() if value is not None})


def parse_address(
    query: Mapping[str, bytes], networks: Collection[str], n_lessons: int = 2
) -> Address:
    """Parse a query. Unknown parameters, such as those that mail programs add, are ignored.

    By default, `n_lessons` just admits the usual lesson, for callers that show no lesson.
    """
    given = {name: value.decode(errors="replace") for name, value in query.items()}

    def choice(name: str, choices: Collection[str], usual: str = "") -> str:
        value = given.get(name, usual or next(iter(choices)))
        if value not in choices:
            raise InputError(
                f"The address asks for {name} {quoted(value)}, not one of {listed(choices, 'or')}."
            )
        return value

    def method(name: str, choices: Collection[str], usual: str = "") -> str:
        return given[name] if is_imported(given.get(name, "")) else choice(name, choices, usual)

    def number(name: str) -> int | None:
        return whole_number(given[name], f"The {name} in the address") if name in given else None

    def seed(name: str) -> int:
        return whole_number(given.get(name, DEFAULT_SEED), f"The {name} in the address")

    return Address(
        network=choice("network", networks) if "network" in given else None,
        seed=seed("seed"),
        step=whole_number(given.get("step", 0), "The step in the address"),
        every_visit=choice("visits", ("moves", "all")) == "all",
        show=choice("show", SHOWS),
        method=method("method", METHODS),
        forces=_forces(given.get("force", "")),
        guessing=choice("guess", ("off", "on")) == "on",
        presenting=choice("present", ("off", "on")) == "on",
        page=choice("page", PAGES),
        lesson=int(choice("lesson", [str(k) for k in range(n_lessons)], "1")),
        focus=Focus(
            tab=choice("tab", TABS),
            view=choice("view", VIEWS) if "view" in given else None,
            colour=choice("colour", COLOURINGS),
            groups=given.get("groups"),
            community=number("community"),
            node=number("node"),
            module=given.get("module"),
        ),
        pair=Pair(
            left=method("left", [*METHODS, KNOWN_GROUPS]),
            left_seed=seed("left_seed"),
            right=method("right", [*METHODS, KNOWN_GROUPS], Pair().right),
            right_seed=seed("right_seed"),
            sweep=choice("sweep", GENERATORS),
        ),
        mu=mu_from(given.get("mu", DEFAULT_MU)),
        markov_time=_markov_time(given.get("markov_time", "1")),
        names=tuple(
            (int(key[4:]), name) for key, name in given.items() if re.fullmatch(_NAME_KEY, key)
        ),
    )


def _forces(text: str) -> tuple[Force, ...]:
    triples = [part.split(".") for part in text.split("_")] if text else []
    if len(triples) > MAX_FORCES or any(len(triple) != 3 for triple in triples):
        raise InputError(
            f"The address has force {quoted(text)}, which is no list of forced labels."
        )
    return tuple(Force(*(whole_number(n, "A force in the address") for n in t)) for t in triples)


def _markov_time(text: str) -> float:
    value: object = text
    with suppress(ValueError):
        value = float(f"{float(text):.12g}")  # as the address writes it
    return checked_markov_time(value)


def whole_number(value: object, what: str) -> int:
    text = str(value).strip()
    if not (text.isascii() and text.isdigit() and len(text) <= _MAX_DIGITS):
        raise InputError(
            f"{what} must be a whole number from 0, of at most {_MAX_DIGITS} digits, "
            f"not {quoted(text)}."
        )
    return int(text)


def mu_from(value: object) -> float:
    with suppress(ValueError):
        if 0 <= (mu := float(str(value))) <= MAX_MU:
            return abs(round(mu, 2))
    raise InputError(f"μ must be a number from 0 to {MAX_MU}, not {quoted(value)}.")
