"""What the questions share: rates written as fractions, and mistakes that recur."""

import math
from collections.abc import Iterable
from statistics import fmean

from explorer.pages.learn.lessons.worksheet.answers import Mistake
from explorer.pages.learn.lessons.worksheet.triangles import (
    ENDS,
    NETWORK,
    CodedPartition,
)
from explorer.ui.codebooks import Cells, Codebook
from explorer.ui.rendering import fixed

PER_STEP = "bits per step"
NOT_DIVIDED = f"That is the count. A rate is the count over all {ENDS} edge ends."


def in_ends(rate: float) -> int:
    """Return how many edge ends the rate stands for."""
    return round(rate * ENDS)


def ratio(rate: float, whole: float = 1) -> str:
    return f"{in_ends(rate)}/{in_ends(whole)}"


def cells(labels: Iterable[int | None], columns: str) -> set[Cells]:
    """Return these columns of each label's codebook. None stands for the index."""
    return {(label, column) for label in labels for column in columns.split()}


def entropy(rates: Iterable[float], whole: float) -> float:
    return -sum(rate / whole * math.log2(rate / whole) for rate in rates)


def mean_written_out(book: Codebook) -> str:
    terms = [f"{ratio(word.rate, book.use)} × {fixed(word.length)}" for word in book.words]
    return " + ".join(
        f"{terms.count(term)} × ({term})" if terms.count(term) > 1 else term
        for term in dict.fromkeys(terms)
    )


def sum_written_out(partition: CodedPartition) -> str:
    costs = " + ".join(fixed(book.cost) for book in (partition.index_book, *partition.modules))
    return f"L = {costs} = {fixed(partition.codelength)} {PER_STEP}."


def rate_mistakes(rate: float) -> list[Mistake]:
    twice = (
        f"That is twice too much. Either you divided by the {NETWORK.n_edges} edges instead of the "
        f"{ENDS} ends, or you counted both ends of each edge where only one is lit."
    )
    return [Mistake(2 * rate, twice), Mistake(in_ends(rate), NOT_DIVIDED)]


def mean_mistakes(book: Codebook) -> list[Mistake]:
    lengths = [word.length for word in book.words]
    advice = "Multiply each length by its share, and then add."
    return [
        Mistake(fmean(lengths), f"That mean treats all words alike, but some are rarer. {advice}"),
        Mistake(sum(lengths), f"That is the sum of the lengths, not their mean. {advice}"),
    ]


def mean_instead_of_cost(book: Codebook) -> Mistake:
    return Mistake(
        book.mean,
        "That is the mean length of a word. The codebook is not used at every step, so multiply "
        "by its use.",
    )


def sum_mistakes(partition: CodedPartition) -> list[Mistake]:
    index, modules, length = partition.index_book, partition.modules, partition.codelength
    by_use = "Multiply each mean by its codebook's use, and add those costs."
    return [
        Mistake(length - index.cost, "You left out the index codebook."),
        *(
            Mistake(length - book.cost, "You left out a module codebook. Each community has one.")
            for book in modules
        ),
        Mistake(sum(book.mean for book in (index, *modules)), f"You added the means. {by_use}"),
        Mistake(length - index.cost + index.mean, f"The index is not used at each step. {by_use}"),
        Mistake(
            index.cost + sum((book.use - book.words[-1].rate) * book.mean for book in modules),
            "A module codebook's use includes its exits, and not only its nodes' flow.",
        ),
    ]
