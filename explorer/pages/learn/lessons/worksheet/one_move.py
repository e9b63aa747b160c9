"""The questions on a move: L with Max alone, and ΔL when Max joins a triangle."""

import math
from statistics import fmean

from explorer.pages.learn.lessons.worksheet.answers import Mistake, Question
from explorer.pages.learn.lessons.worksheet.common import (
    PER_STEP,
    cells,
    entropy,
    in_ends,
    mean_instead_of_cost,
    mean_written_out,
    rate_mistakes,
    ratio,
    sum_mistakes,
    sum_written_out,
)
from explorer.pages.learn.lessons.worksheet.triangles import (
    ENDS,
    EVERYONE,
    MAX,
    NETWORK,
    A,
    B,
    C,
    CodedPartition,
)
from explorer.ui.rendering import fixed, signed
from lpaf.core.flow import flow_of
from lpaf.engine.breakdown import move_deltas

_ALL_COLUMNS = "rate share length use mean cost"


def alone_questions(three: CodedPartition) -> list[Question]:
    index, alone = three.index_book, three.modules[C]
    leave, rates = alone.words[-1], [word.rate for word in index.words]
    return [
        Question(
            "exit-alone",
            "Exit rate of C",
            "LPAf lowers L by moving one node at a time. To see how, suppose that Max is still "
            "**alone**, in a third community, C. We first need L for this partition.",
            "At what rate does the walker leave C?",
            "rate",
            leave.rate,
            ratio(leave.rate),
            f"All {in_ends(leave.rate)} edges of Max lead out of C: {ratio(leave.rate)}. B now "
            f"has {in_ends(rates[B])} exits, and A still has {in_ends(rates[A])}.",
            f"Count the arrows that leave C, and divide by all {ENDS} ends.",
            [
                *rate_mistakes(leave.rate),
                Mistake(rates[A], "The edges to Tom and Zoe now cross a border too."),
                Mistake(rates[B], "The edge to Kim leads out of C too."),
                Mistake(0, "A node alone has exits too: each of its edges leads out."),
            ],
            "of the steps",
            exits=[C],
            reveals=cells([None, C], _ALL_COLUMNS),
        ),
        Question(
            "index-cost",
            "Cost of the index",
            "The index now has three words, each with its community's exit rate, so their "
            "lengths differ. Go through all the steps: the use, the shares, the lengths, their "
            "mean, and the cost.",
            "What does the index cost?",
            "bits",
            index.cost,
            f"{fixed(index.cost)} bits",
            f"The mean is {mean_written_out(index)} = {fixed(index.mean)} bits. The cost is "
            f"{ratio(index.use)} × {fixed(index.mean)} = {fixed(index.cost)} {PER_STEP}.",
            f"The use is {ratio(index.use)}, and the shares are "
            + ", ".join(ratio(rate, index.use) for rate in rates)
            + ". Add up share × −log₂ share, and multiply by the use.",
            [
                mean_instead_of_cost(index),
                Mistake(
                    index.use * math.log2(len(rates)),
                    "The three words do not have equal shares. Each has its community's exits.",
                ),
                Mistake(
                    index.use * fmean(word.length for word in index.words),
                    "Your mean treats all words alike. Multiply each length by its share.",
                ),
                *(
                    Mistake(
                        factor * entropy(rates, 1),
                        f"The shares are out of the index's {in_ends(index.use)} exits, "
                        f"not {ENDS}.",
                    )
                    for factor in (1, index.use)
                ),
                Mistake(index.cost / 2, "Each edge that is cut is an exit on both of its sides."),
            ],
            PER_STEP,
            exits=[A, B, C],
            reveals=cells([None], "share length use mean cost"),
        ),
        Question(
            "cost-alone",
            "Cost of C's codebook",
            "A node alone needs a module codebook like any other community: a word for the "
            "node, and a word for the exit.",
            "What does C's codebook cost?",
            "bits",
            alone.cost,
            f"{fixed(alone.cost)} bits",
            f"Max and the exit each have the share {ratio(leave.rate, alone.use)}, so both words "
            f"have {alone.mean:g} bit. The cost is {ratio(alone.use)} × {alone.mean:g} = "
            f"{fixed(alone.cost)} {PER_STEP}.",
            "Add the two rates to get the use. Find the shares and the mean, and multiply.",
            [
                mean_instead_of_cost(alone),
                Mistake(
                    0, "You left out the exit word. With it, there are two words to tell apart."
                ),
                Mistake(leave.rate * alone.mean, "The use is Max's flow plus the exit rate."),
                Mistake(
                    entropy([word.rate for word in alone.words], 1),
                    f"The shares are out of this codebook's {in_ends(alone.use)}, not {ENDS}.",
                ),
            ],
            PER_STEP,
            visits=[MAX],
            exits=[C],
            reveals=cells([C], "share length use mean cost"),
        ),
        Question(
            "three",
            "L, Max alone",
            "A has the same nodes and the same exit as before, so its cost is unchanged. B's "
            "codebook is worked out in the table: check it against the picture.",
            "What is L with Max alone?",
            "bits",
            three.codelength,
            f"{fixed(three.codelength)} bits",
            sum_written_out(three),
            "Add four costs: those of the index, of A, of B and of C.",
            sum_mistakes(three),
            PER_STEP,
            visits=EVERYONE,
            exits=[A, B, C],
            reveals={(None, "L")},
        ),
    ]


def move_questions(before: CodedPartition, after: CodedPartition) -> list[Question]:
    deltas = move_deltas(flow_of(NETWORK), before.labels, MAX).tolist()
    delta, index_change = deltas[B], after.index_book.cost - before.index_book.cost
    options = ["Joins A", "Joins B", "Stays alone"]
    best = deltas.index(min(deltas[: len(options)]))
    return [
        Question(
            "delta",
            "ΔL, Max joins B",
            "Now Max joins B. That gives the two triangles again, for which L is "
            f"{fixed(after.codelength)}. The change that a move makes is "
            "**ΔL = L after − L before**.",
            "What is ΔL of this move?",
            "bits",
            delta,
            f"{signed(delta)} bits",
            f"ΔL = {fixed(after.codelength)} − {fixed(before.codelength)} = {signed(delta)} "
            f"{PER_STEP}. It is below zero, so the description gets shorter.",
            "Subtract L with Max alone from L for the two triangles.",
            [
                Mistake(-delta, "Mind the sign: it is after minus before. Does L rise or fall?"),
                Mistake(after.codelength, "That is L after the move. Subtract L before it."),
                Mistake(index_change, "That is the index's change only. B and C change as well."),
                Mistake(delta - index_change, "The index changes too, as fewer edges are cut."),
            ],
            PER_STEP,
            exits=[B, C],
        ),
        Question(
            "decision",
            "What Max does",
            "Max has a neighbour in A too. Counted the same way, joining A has "
            f"ΔL = {signed(deltas[A])}, against {signed(delta)} for B. LPAf compares the "
            "communities of all of a node's neighbours like this.",
            "What does Max do?",
            "choice",
            best,
            options[best].replace("J", "j"),
            "A node takes the move with the lowest ΔL, if that is below zero. Otherwise it stays.",
            "Which choice makes the description shortest?",
            [
                Mistake(A, "A ΔL above zero makes the description longer. We want it short."),
                Mistake(C, "Staying leaves L as it is, but one of the moves would lower it."),
            ],
            options=options,
            exits=[C],
        ),
    ]
