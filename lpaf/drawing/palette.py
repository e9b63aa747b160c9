"""Colours for communities. Orange is never used, since the explorer reserves it for highlights."""

import colorsys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import count
from weakref import WeakKeyDictionary, ref

import numpy as np
from scipy import sparse

from lpaf.core.network import Network, cached_per_network, edges_of
from lpaf.runs.detection import detect
from lpaf.runs.result import Result
from lpaf.runs.run import MARKOV_TIMES
from lpaf.support.arrays import Floats, Ints

STRONG = (
    # The first ten are from the colour-blind-safe sets of Okabe and Ito, and of Paul Tol.
    *("#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#332288", "#999933"),
    *("#882255", "#f0e442", "#117733", "#aa4499", "#9988ee", "#005555"),
)
"""The colours of the first twelve communities, the most distinct first. No other gets them."""
FURTHER = (
    *("#991111", "#99dd66", "#777755", "#ee99ee", "#4fd8dd", "#664444"),
    *("#ee5577", "#5fd9a8", "#445500", "#669999", "#5560d8", "#ddb3b8"),
)
"""The colours of all other communities. They repeat only once each of them is taken."""
N_DISTINCT = len(STRONG) + len(FURTHER)
PALE = (
    *("#b3a2e0", "#a6d3a0", "#9fd6dc", "#e8b4d0", "#d3d68a", "#a9bdea"),
    *("#c4aab4", "#8fbfb0", "#d9bdf0", "#b5b99a"),
)
CONFIDENCE_SCALE = ("#882255", "#b0558a", "#c994c0", "#c9cfe6", "#8fb4d9", "#4f8fc0", "#1b5e96")
"""The colours for confidences from 0 to 1."""
PARTICIPATION_SCALE = ("#e2eeb4", "#b5dfb0", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84")
"""The colours for participation coefficients from 0 to 1."""
ALONE = "#e3e6eb"
"""The colour of a node that is alone in its community."""

INK, MUTED, GRID = "#1b2230", "#596275", "#e9ecf1"
"""For text, for text that matters less, and for the lines behind a chart."""
EDGE, LINK, PALE_LINK = "#969fb0", "#aab2c1", "#d5dae3"
"""For an edge, for a link between communities, and for such a link among very many."""
LOOK, LOOK_LIGHT = "#e8710a", "#fbc995"
"""For what the reader should look at."""

_DARK_INK, _LIGHT_INK = "#0b0e13", "#ffffff"
_MAX_EDGES_FOR_EACH_TIME = 20_000
"""A larger network takes its colours straight from Markov time 1, which costs one run."""
_colours_of: WeakKeyDictionary[Result, list[str]] = WeakKeyDictionary()


def community_colours(
    network: Network,
    labels: Ints,
    order: Sequence[int],
    given: Mapping[int, str] | None = None,
    used: Iterable[str] = (),
) -> dict[int, str]:
    """Colour the labels in `order`, the most distinct colours first.

    Up to `N_DISTINCT` communities all differ. Beyond that, linked communities still do.
    `given` holds the colours that are already assigned. Colours in `used` are chosen last.
    """
    linked, colours, elsewhere = _linked(network, labels), dict(given or {}), set(used)
    if len(colours) + len(order) <= N_DISTINCT:
        # Colours that were passed on from a partition with more communities may repeat.
        owners = {colour: label for label, colour in sorted(colours.items(), reverse=True)}
        order = [*order, *(label for label in colours if owners[colours[label]] != label)]
        colours = {label: colour for colour, label in owners.items()}
    uses = Counter(colours.values())
    for label in order:
        neighbours = linked.indices[linked.indptr[label] : linked.indptr[label + 1]].tolist()
        taken = {colours.get(neighbour) for neighbour in neighbours}
        free = [colour for colour in STRONG if not uses[colour]]
        if free := free + [colour for colour in FURTHER if colour not in taken]:
            colours[label] = min(free, key=lambda colour: (uses[colour], colour in elsewhere))
        else:
            colours[label] = next(colour for colour in _extra_colours() if colour not in taken)
        uses[colours[label]] += 1
    return colours


def shades(values: Floats, scale: Sequence[str]) -> list[str]:
    """Return the colour of each value from 0 to 1, on a scale of equal steps."""
    steps = np.clip(values * len(scale), 0, len(scale) - 1).astype(int)
    return [scale[step] for step in steps.tolist()]


def _linked(network: Network, labels: Ints) -> sparse.csr_array:
    sources, targets, _ = edges_of(network)
    a, b = labels[np.append(sources, targets)], labels[np.append(targets, sources)]
    return sparse.csr_array((np.ones(len(a)), (a, b)), shape=(len(labels), len(labels)))


def result_colours(result: Result) -> list[str]:
    """Return a colour for each community, in order.

    At another Markov time than 1, colours are passed on from the same seed's results on the way
    there. So they follow their communities as the time changes, yet depend on the result alone.
    """
    if result not in _colours_of:
        network, labels = result.network, result.labels
        order = range(int(labels.max(initial=-1)) + 1)
        given = {}
        if result.markov_time != 1:
            given = _inherited(result, *_towards_time_one(result))
        others = [label for label in order if label not in given]
        colours = community_colours(network, labels, others, given, given.values())
        _colours_of[result] = [colours[label] for label in order]
    return list(_colours_of[result])


@cached_per_network
def _recent_sources(network: Network) -> Callable[[int, str, float], tuple[Ints, list[str]]]:
    """Return a function that caches runs' labels and colours, which a slider asks for again."""
    weak = ref(network)  # or else the cache would keep its own key alive

    @lru_cache(len(MARKOV_TIMES))
    def source(seed: int, method: str, markov_time: float) -> tuple[Ints, list[str]]:
        result = detect(weak(), seed=seed, method=method, markov_time=markov_time)
        return result.labels, result_colours(result)

    return source


def _towards_time_one(result: Result) -> tuple[Ints, list[str]]:
    """Return the same seed's labels and colours at the next of `MARKOV_TIMES` on the way to 1."""
    low, high = sorted((1, result.markov_time))
    is_small = result.network.n_edges <= _MAX_EDGES_FOR_EACH_TIME
    between = [time for time in MARKOV_TIMES if low < time < high and is_small]
    time = min([1.0, *between], key=lambda time: abs(time - result.markov_time))
    return _recent_sources(result.network)(result.seed, result.method, time)


def _inherited(result: Result, source: Ints, colours: list[str]) -> dict[int, str]:
    """Pass colours on between the communities that share most nodes, unless a neighbour has it."""
    labels = result.labels
    pairs, shared = np.unique(source * len(labels) + labels, return_counts=True)
    linked, passed_on = _linked(result.network, labels), set()
    given: dict[int, str] = {}
    for pair in pairs[np.argsort(-shared, kind="stable")].tolist():
        old, new = divmod(pair, len(labels))
        if new not in given and old not in passed_on:
            near = linked.indices[linked.indptr[new] : linked.indptr[new + 1]].tolist()
            if colours[old] not in map(given.get, near):
                given[new] = colours[old]
                passed_on.add(old)
    return given


def matched_colours(
    network: Network, labels: Ints, partners: Mapping[int, int], other_colours: Sequence[str]
) -> list[str]:
    """Give each community the colour of its match in another partition, or else a new colour."""
    numbers = range(int(labels.max(initial=-1)) + 1)
    given = {label: other_colours[partner] for label, partner in partners.items()}
    others = [label for label in numbers if label not in given]
    colours = community_colours(network, labels, others, given, other_colours)
    return [colours[label] for label in numbers]


def run_colours(result: Result, final_labels: Ints, lifetimes: Ints) -> list[str]:
    """Return a colour for each label of a run.

    Labels that survive to the end get their colour in the result. Most others get a pale one.
    """
    sizes = np.bincount(final_labels, minlength=len(lifetimes))
    ranked = np.argsort(-lifetimes, kind="stable").tolist()
    lasting = np.array(result_colours(result), object)[result.labels]
    colours = dict(zip(final_labels.tolist(), lasting, strict=True))
    # The longest-lived of the other labels, such as merged ones, get the spare strong colours.
    spare = [colour for colour in STRONG[:8] if colour not in colours.values()]
    for rank, label in enumerate(label for label in ranked if not sizes[label]):
        colours[label] = spare[rank] if rank < len(spare) else PALE[(rank - len(spare)) % len(PALE)]
    return [colours[label] for label in range(len(lifetimes))]


@cache
def text_colour_on(colour: str) -> str:
    """Return the text colour, dark or white, that has more WCAG contrast with this background."""
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    return _LIGHT_INK if linear @ [0.2126, 0.7152, 0.0722] < 0.183 else _DARK_INK


def _extra_colours() -> Iterator[str]:
    for i in count():
        hue = 0.2 + 0.73 * (i * 0.618034 % 1)  # from yellow-green round to pink
        rgb = colorsys.hls_to_rgb(hue, 0.35 + 0.3 * (i * 0.754878 % 1), 0.55)
        yield "#" + bytes(round(255 * channel) for channel in rgb).hex()
