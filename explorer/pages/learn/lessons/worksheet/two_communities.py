"""The questions on the two triangles: the index, a module codebook, and their sum."""

import math

from explorer.pages.learn.lessons.worksheet.answers import Mistake, Question
from explorer.pages.learn.lessons.worksheet.common import (
    NOT_DIVIDED,
    PER_STEP,
    cells,
    entropy,
    in_ends,
    mean_instead_of_cost,
    mean_mistakes,
    mean_written_out,
    rate_mistakes,
    ratio,
    sum_mistakes,
    sum_written_out,
)
from explorer.pages.learn.lessons.worksheet.triangles import (
    ENDS,
    EVERYONE,
    KIM,
    NETWORK,
    A,
    B,
    CodedPartition,
)
from explorer.ui.rendering import fixed


def index_questions(two: CodedPartition) -> list[Question]:
    index, module = two.index_book, two.modules[A]
    leave, enter = module.words[-1], index.words[A]
    return [
        Question(
            "exit",
            "Exit rate of A",
            "Now each triangle is a community with a **module codebook** of its own, so both "
            "can use short words. The price is an **exit** word whenever the walker leaves. "
            "Each edge that leads out of a community is one exit, and counts like one edge end.",
            "At what rate does the walker leave A?",
            "rate",
            leave.rate,
            ratio(leave.rate),
            f"{in_ends(leave.rate)} of the {ENDS} ends leads out of A: {ratio(leave.rate)}.",
            f"Count the arrows that leave A, and divide by all {ENDS} ends.",
            [
                Mistake(
                    2 * leave.rate,
                    f"Count only the way out of A, not the way back, and divide by all {ENDS} "
                    f"ends, not by {NETWORK.n_edges}.",
                ),
                Mistake(in_ends(leave.rate), NOT_DIVIDED),
                Mistake(leave.share, f"A rate is per step of the whole walk: divide by {ENDS}."),
            ],
            "of the steps",
            exits=[A],
            reveals={*cells([A, B, None], "rate share")},
        ),
        Question(
            "index-use",
            "Use of the index",
            "After each exit, we must say which community comes next. Those words are in the "
            "**index codebook**, one for each community. So the index is used as often as the "
            "walker leaves any community.",
            "At what rate is the index used?",
            "rate",
            index.use,
            ratio(index.use),
            " + ".join(ratio(word.rate) for word in index.words) + f" = {ratio(index.use)}.",
            f"Count the arrows out of all communities, and divide by all {ENDS} ends.",
            [
                *rate_mistakes(index.use),
                Mistake(leave.rate, "That edge is crossed both ways: add the exits of A and of B."),
            ],
            "of the steps",
            exits=[A, B],
            reveals=cells([None], "use share"),
        ),
        Question(
            "index-word",
            "Index word for A",
            "A community is entered as often as it is left, so its index word has its exit "
            "rate. A word competes only with those in its own codebook. Its length is −log₂ of "
            "its **share**: its rate over the **use** of that codebook.",
            "How long is the index word for A?",
            "bits",
            enter.length,
            f"{enter.length:g} bit",
            f"Its share is {ratio(enter.rate)} ÷ {ratio(index.use)} = "
            f"{ratio(enter.rate, index.use)}, and −log₂ of that is {enter.length:g} bit. So is "
            f"B's word, and so is the mean.",
            f"Divide its rate, {ratio(enter.rate)}, by the index's use. Then take −log₂.",
            [
                Mistake(
                    -math.log2(enter.rate),
                    "That is −log₂ of its rate among all steps. First divide the rate by the use "
                    f"of the index, {ratio(index.use)}.",
                ),
                Mistake(-math.log2(index.use), "That is −log₂ of the use. Take the word's share."),
                Mistake(enter.share, "That is the word's share. Now take −log₂ of it."),
                Mistake(index.cost, "That is the index's cost per step. Give one word's length."),
            ],
            "bits",
            exits=[A, B],
            reveals=cells([None], "share length mean cost"),
        ),
    ]


def module_questions(two: CodedPartition) -> list[Question]:
    book = two.modules[A]
    *nodes, leave = book.words
    kim, flow, members = nodes[KIM], book.use - leave.rate, [word.of for word in nodes]
    node_rates, rates = [word.rate for word in nodes], [word.rate for word in book.words]
    no_exit = "You left out the exit word. It is in A's codebook too."
    return [
        Question(
            "use",
            "Use of A's codebook",
            "A's codebook has four words: Eva, Ida, Kim and *exit*. It is used whenever one of "
            "them is written, so its **use** is the sum of their rates.",
            "At what rate is A's codebook used?",
            "rate",
            book.use,
            ratio(book.use),
            " + ".join(map(ratio, rates)) + f" = {ratio(book.use)}. The uses of all codebooks "
            "add up to more than 1, as a step across a border takes three words.",
            f"Count the lit dots and the arrow, and divide by all {ENDS} ends.",
            [
                *rate_mistakes(book.use),
                Mistake(flow, no_exit),
                Mistake(
                    book.use + leave.rate, "Add only the way out. The way in is an index word."
                ),
                Mistake(flow - leave.rate, "Add Kim's end of the edge to Max, and also the exit."),
                Mistake(len(rates) / ENDS, "That counts the words. Add up their rates."),
            ],
            "of the steps",
            visits=members,
            exits=[A],
            reveals=cells([A, B], "use share"),
        ),
        Question(
            "share",
            "Kim's share in A",
            "Kim's word now competes only with the other words of A's codebook. As in the "
            "index, its share is its rate over the use of the codebook.",
            "What is Kim's share of A's codebook?",
            "rate",
            kim.share,
            ratio(kim.rate, book.use),
            f"{ratio(kim.rate)} ÷ {ratio(book.use)} = {ratio(kim.rate, book.use)}. So Kim's "
            f"word shrinks from {fixed(-math.log2(kim.rate))} to {fixed(kim.length)} bits.",
            "Divide Kim's ends by all that is lit: the dots and the arrow.",
            [
                Mistake(
                    kim.rate,
                    f"That is Kim's rate per step. Divide it by A's use, {ratio(book.use)}.",
                ),
                Mistake(kim.rate / flow, no_exit),
                Mistake(1 / len(rates), "The words do not have equal shares. Count Kim's ends."),
                Mistake(
                    (kim.rate + leave.rate) / book.use,
                    "The exit is a word of its own, so it does not add to Kim's.",
                ),
            ],
            "of A's words",
            visits=members,
            exits=[A],
            reveals=cells([A, B], "share length"),
        ),
        Question(
            "mean",
            "Mean word of A",
            "The table now has each word's share, and its length, −log₂ of that share. Take "
            "their mean as before: multiply each length by its share, and add.",
            "What is the mean length of A's words?",
            "bits",
            book.mean,
            f"{fixed(book.mean)} bits",
            f"{mean_written_out(book)} = {fixed(book.mean)} bits.",
            "In each of A's four rows, multiply the share by the bits. Then add the four.",
            [
                *mean_mistakes(book),
                Mistake(entropy(node_rates, flow), no_exit),
                Mistake(entropy(node_rates, book.use), no_exit),
                Mistake(
                    entropy(rates, 1),
                    f"Those are rates out of {ENDS}. Within A's codebook, use the shares, which "
                    f"are out of {in_ends(book.use)}.",
                ),
                Mistake(book.cost, "You multiplied by the rates. The mean takes the shares."),
            ],
            "bits",
            visits=members,
            exits=[A],
            reveals=cells([A, B], "mean cost"),
        ),
        Question(
            "cost",
            "Cost of A's codebook",
            "Not every step needs a word from A's codebook. Its **cost** per step is how often "
            "it is used, times the mean length of its words.",
            "What does A's codebook cost?",
            "bits",
            book.cost,
            f"{fixed(book.cost)} bits",
            f"{ratio(book.use)} × {fixed(book.mean)} = {fixed(book.cost)} {PER_STEP}.",
            f"Multiply A's use, {ratio(book.use)}, by the mean length of its words.",
            [
                mean_instead_of_cost(book),
                Mistake(flow * book.mean, f"The use includes the exit: it is {ratio(book.use)}."),
                Mistake(in_ends(book.use) * book.mean, f"The use is a rate: divide by {ENDS}."),
            ],
            PER_STEP,
            visits=members,
            exits=[A],
            reveals=cells([A, B], "cost"),
        ),
    ]


def sum_question(two: CodedPartition, one: CodedPartition) -> Question:
    return Question(
        "two",
        "L, two communities",
        "B mirrors A, so its codebook costs the same. The index also costs its use times its "
        "mean length. **L** is the sum of the costs of all codebooks.",
        "What is L for two communities?",
        "bits",
        two.codelength,
        f"{fixed(two.codelength)} bits",
        f"{sum_written_out(two)} That is {fixed(one.codelength - two.codelength)} less than "
        "with one community, so the triangles are the better description.",
        "Add three costs: those of the index, of A and of B.",
        sum_mistakes(two),
        PER_STEP,
        visits=EVERYONE,
        exits=[A, B],
        reveals={(None, "cost"), (None, "L")},
    )
