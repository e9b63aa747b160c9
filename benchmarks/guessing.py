"""Count how often the reader's guess about a table's columns is right, doubted or silently wrong.

Each table lists the edges of a generated network. A clean one has the usual columns in the usual
order. An untidy one has further columns, other titles or none, and any order of columns.
"""

import io
import random
import sys
import warnings
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx

import lpaf

GRAPHS: dict[str, Callable[[int, int], Any]] = {
    "random": lambda n, seed: nx.gnm_random_graph(n, 3 * n, seed),
    "groups": lambda n, seed: nx.planted_partition_graph(3, n // 3, 12 / n, 0.5 / n, seed),
    "hubs": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed),
    "ring": lambda n, seed: nx.watts_strogatz_graph(n, 4, 0.1, seed),
    "tree": lambda n, seed: nx.barabasi_albert_graph(2 * n, 1, seed),
}
NAMES = ("{}", "1{:03}", "n{}", "Person {}")
WEIGHTS: dict[str, Callable[[random.Random], float] | None] = {
    "none": None,
    "small counts": lambda dice: dice.randint(1, 5),
    "skewed counts": lambda dice: int(dice.paretovariate(1)),
    "fractions": lambda dice: round(dice.uniform(0.01, 0.99), 2),
}
EXTRAS: dict[str, Callable[[random.Random, int], object]] = {
    "id": lambda dice, row: row + 1,
    "timestamp": lambda dice, row: 1_500_000_000 + dice.randrange(10**7),
    "t": lambda dice, row: 28_800 + 20 * (row // 2),
    "date": lambda dice, row: f"2021-{dice.randint(1, 12):02}-{dice.randint(1, 28):02}",
    "year": lambda dice, row: dice.randint(1990, 2020),
    "relation": lambda dice, row: dice.choice(("friend", "colleague", "kin")),
    "survey": lambda dice, row: "spring",
    "remark": lambda dice, row: f"note{dice.randrange(10**6)}",
    "p": lambda dice, row: round(dice.random(), 3),
    "age": lambda dice, row: dice.randint(18, 70),
}
AMOUNTS = ("p", "age")
END_TITLES = (("source", "target"), ("from", "to"), ("node1", "node2"), ("mentor", "pupil"))


class Case(NamedTuple):
    text: str
    edges: dict[frozenset[str], float]
    kind: str


def table(seed: int, *, is_clean: bool) -> Case:
    dice = random.Random(seed)
    family, weighting = dice.choice(list(GRAPHS)), dice.choice(list(WEIGHTS))
    graph, name = GRAPHS[family](dice.choice((15, 30, 90, 300)), seed), dice.choice(NAMES)
    pairs = [tuple(name.format(node + 1) for node in edge) for edge in graph.edges]
    if dice.random() < 0.5:
        pairs = [pair[:: dice.choice((1, -1))] for pair in dice.sample(pairs, len(pairs))]
    draw = WEIGHTS[weighting]
    weights = [draw(dice) if draw else 1 for _ in pairs]
    columns: list[tuple[str, Any]] = list(
        zip(dice.choice(END_TITLES), zip(*pairs, strict=True), strict=True)
    )
    columns += [("weight", weights)] * bool(draw)
    has_header = dice.random() < 0.7
    if not is_clean:
        # Without a header, nothing can tell further amounts from weights.
        choices = [extra for extra in EXTRAS if has_header or draw or extra not in AMOUNTS]
        for extra in dice.sample(choices, dice.randint(0, 3)):
            columns.append((extra, [EXTRAS[extra](dice, row) for row in range(len(pairs))]))
        dice.shuffle(columns)
    kind = f"{family}, {name}, {weighting}: {', '.join(title for title, _ in columns)}"
    renamed = 0 if is_clean else dice.choice((0, 0.5, 1))
    titles = [_nonsense(dice) if dice.random() < renamed else title for title, _ in columns]
    rows = [titles] * has_header + list(zip(*(cells for _, cells in columns), strict=True))
    separator = dice.choice(",;\t")
    text = "\n".join(separator.join(map(str, row)) for row in rows)
    return Case(text, dict(zip(map(frozenset, pairs), weights, strict=True)), kind)


def _nonsense(dice: random.Random) -> str:
    return "".join(dice.choice("bdgklmr") + dice.choice("aeiou") for _ in range(3))


def outcome(case: Case) -> str:
    """Return "right", "right, warned", "wrong, warned", "refused" or "wrong"."""
    try:
        with warnings.catch_warnings(record=True, action="always") as told:
            graph = lpaf.read(io.StringIO(case.text)).to_networkx()
    except lpaf.InputError:
        return "refused"
    found = {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}
    return ("right" if found == case.edges else "wrong") + ", warned" * bool(told)


def main() -> None:
    n_tables = int(sys.argv[1]) if len(sys.argv) > 1 else 5000
    for title, is_clean in (("clean", True), ("untidy", False)):
        counts: Counter[str] = Counter()
        for seed in range(n_tables):
            counts[found := outcome(case := table(seed, is_clean=is_clean))] += 1
            if found == "wrong" or (is_clean and found != "right"):
                print(f"  seed {seed}, {found}: {case.kind}; {case.text.splitlines()[:2]}")
        print(f"{title}: " + "; ".join(f"{n:,} {each}" for each, n in counts.most_common()))


if __name__ == "__main__":
    main()
