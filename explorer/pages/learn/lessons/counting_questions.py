"""Lesson 0's questions. Each number in them, right or wrong, is made from the engine's rates."""

import math
from collections.abc import Iterable
from functools import cache
from statistics import fmean
from typing import NamedTuple

from explorer.pages.learn.lessons.counting_answers import Mistake, Question
from explorer.pages.learn.lessons.counting_triangles import (
    EVA,
    KIM,
    MAX,
    NETWORK,
    A,
    B,
    C,
    Coded,
    coded,
)
from explorer.ui.codebooks import Cells, Codebook, Word
from explorer.ui.fractions import edge_ends
from explorer.ui.rendering import fixed, signed
from lpaf.core.flow import flow_of
from lpaf.engine.breakdown import move_deltas

ENDS = edge_ends(NETWORK) or 0
_EVERYONE = range(NETWORK.n_nodes)
_PER_STEP = "bits per step"
_ALL_COLUMNS = "rate share length use mean cost"
_EDGES_NOT_ENDS = (
    f"You divided by the {NETWORK.n_edges} edges. Each has two ends, so divide by the {ENDS} ends."
)
_NOT_DIVIDED = f"That is the count. A rate is the count over all {ENDS} edge ends."


class Part(NamedTuple):
    title: str
    partition: Coded
    questions: list[Question]


@cache
def parts() -> list[Part]:
    one, two, three = coded(A, A, A, A, A, A), coded(A, A, A, B, B, B), coded(A, A, A, C, B, B)
    return [
        Part("Flow", one, _flow(one.modules[A])),
        Part("Words", one, _words(one)),
        Part("Modules", two, [*_index(two), *_module(two), _sum_of_two(two, one)]),
        Part("A move", three, [*_three(three), *_move(three, two)]),
    ]


def _count(rate: float) -> int:
    return round(rate * ENDS)


def _ratio(rate: float, whole: float = 1) -> str:
    return f"{_count(rate)}/{_count(whole)}"


def _cells(labels: Iterable[int | None], columns: str) -> set[Cells]:
    return {(label, column) for label in labels for column in columns.split()}


def _entropy(rates: Iterable[float], whole: float) -> float:
    return -sum(rate / whole * math.log2(rate / whole) for rate in rates)


def _mean_written_out(book: Codebook) -> str:
    terms = [f"{_ratio(word.rate, book.use)} × {fixed(word.length)}" for word in book.words]
    return " + ".join(
        f"{terms.count(term)} × ({term})" if terms.count(term) > 1 else term
        for term in dict.fromkeys(terms)
    )


def _sum_written_out(partition: Coded) -> str:
    costs = " + ".join(fixed(book.cost) for book in (partition.index_book, *partition.modules))
    return f"L = {costs} = {fixed(partition.codelength)} {_PER_STEP}."


def _rate_mistakes(rate: float) -> list[Mistake]:
    twice = (
        f"That is twice too much. Either you divided by the {NETWORK.n_edges} edges instead of the "
        f"{ENDS} ends, or you counted both ends of each edge where only one is lit."
    )
    return [Mistake(2 * rate, twice), Mistake(_count(rate), _NOT_DIVIDED)]


def _unweighted(book: Codebook) -> list[Mistake]:
    lengths = [word.length for word in book.words]
    advice = "Multiply each length by its share, and then add."
    return [
        Mistake(fmean(lengths), f"That mean treats all words alike, but some are rarer. {advice}"),
        Mistake(sum(lengths), f"That is the sum of the lengths, not their mean. {advice}"),
    ]


def _not_weighted_by_use(book: Codebook) -> Mistake:
    return Mistake(
        book.mean,
        "That is the mean length of a word. The codebook is not used at every step, so multiply "
        "by its use.",
    )


def _flow(book: Codebook) -> list[Question]:
    eva, kim = book.words[EVA], book.words[KIM]
    per_node = Mistake(
        1 / NETWORK.n_nodes,
        "The nodes do not get equal shares: more edges bring more visits. Count edge ends.",
    )

    def flow(word: Word, text: str, more: Mistake) -> Question:
        name = NETWORK.nodes[word.of]
        return Question(
            f"flow-{name}",
            f"Flow of {name}",
            text,
            f"What is {name}'s flow?",
            "rate",
            word.rate,
            _ratio(word.rate),
            f"{_count(word.rate)} of the {ENDS} ends are {name}'s: "
            f"{_ratio(word.rate)} = {fixed(word.rate)}.",
            f"Count the lit ends at {name}, and divide by all {ENDS} ends.",
            [*_rate_mistakes(word.rate), per_node, more],
            "of the steps",
            visits=[word.of],
            reveals=_cells([A], "rate share"),
        )

    return [
        Question(
            "ends",
            "Edge ends",
            "Six people pass a rumour along their friendships, each time to a random friend. "
            "Think of it as a **walker**. Each of its steps follows an edge, and arrives at one "
            "of that edge's two **ends**, drawn as dots.",
            "How many edge ends are there?",
            "count",
            ENDS,
            str(ENDS),
            f"{NETWORK.n_edges} edges with two ends each make {ENDS} ends.",
            "Count the lit dots, or count the edges and double that.",
            [
                Mistake(NETWORK.n_edges, "That is the number of edges. Each of them has two ends."),
                Mistake(
                    NETWORK.n_nodes, "That is the number of nodes. Count the dots around them."
                ),
                Mistake(ENDS - 2, "The edge between the triangles has two ends as well."),
            ],
            "ends",
            visits=_EVERYONE,
            reveals=_cells([A], "use rate share"),
        ),
        flow(
            eva,
            "In the long run, the walker arrives at every edge end equally often. So the share "
            "of its steps that arrive at a node, the node's **flow**, is that node's ends over "
            "all ends. You can type a fraction.",
            Mistake(kim.rate, "That is one end too many. Only the dots next to Eva are hers."),
        ),
        flow(
            kim,
            "Kim also has a friend in the other triangle, so the walker comes by more often.",
            Mistake(eva.rate, "Kim's edge to Max counts too: one of its ends is Kim's."),
        ),
    ]


def _words(one: Coded) -> list[Question]:
    book = one.modules[A]
    eva, kim = book.words[EVA], book.words[KIM]
    saving = "A short word saves bits each time that it is written. Who is visited more often?"
    return [
        Question(
            "shorter",
            "Shorter word",
            "We write down the walk, with one **word** of 0s and 1s for each node that it "
            "visits. The list of words is a **codebook**. Short words are scarce, and we want "
            "the whole text to be short.",
            "Who should get the shorter word?",
            "choice",
            1,
            "Kim",
            f"Kim's word is written at {_ratio(kim.rate)} of the steps and Eva's at "
            f"{_ratio(eva.rate)}, so a short word saves more on Kim.",
            saving,
            [
                Mistake(0, f"Eva has fewer edge ends than Kim. {saving}"),
                Mistake(2, f"It would not matter if their flows were equal. {saving}"),
            ],
            options=["Eva", "Kim", "It does not matter"],
            visits=[EVA, KIM],
        ),
        Question(
            "length",
            "Kim's word",
            "At best, a word that is written a share *p* of the time is **−log₂ *p*** bits long: "
            f"each halving of *p* adds a bit. Eva's has −log₂({_ratio(eva.rate)}) = "
            f"{fixed(eva.length)} bits. Without a log₂ key, use ln *p* ÷ ln 2.",
            "How long is Kim's word?",
            "bits",
            kim.length,
            f"{fixed(kim.length)} bits",
            f"−log₂({_ratio(kim.rate)}) = −ln({_ratio(kim.rate)}) ÷ ln 2 = "
            f"{fixed(kim.length)} bits.",
            f"Kim's flow is {_ratio(kim.rate)}. Take log₂ of that, and drop the minus sign.",
            [
                Mistake(eva.length, f"That is Eva's word. Kim's flow is {_ratio(kim.rate)}."),
                Mistake(kim.rate * kim.length, "That is p times the length. Give −log₂ p alone."),
                Mistake(kim.rate, "That is Kim's flow, p. Now take −log₂ of it."),
                Mistake(-math.log2(2 * kim.rate), _EDGES_NOT_ENDS),
                *(
                    Mistake(whole(kim.length), "Do not round to whole bits: this length is ideal.")
                    for whole in (math.floor, math.ceil)
                ),
            ],
            "bits",
            visits=[KIM],
            reveals=_cells([A], "length"),
        ),
        Question(
            "one",
            "L, one community",
            "A step costs the **mean** length of a word, in which each word counts as often as "
            "it is written: multiply each length by its share, and add all six. This mean is "
            "called the **entropy**. With everyone in one community, it is the description "
            "length **L**.",
            "What is L for one community?",
            "bits",
            one.codelength,
            f"{fixed(one.codelength)} bits",
            f"L = {_mean_written_out(book)} = {fixed(one.codelength)} {_PER_STEP}.",
            "In each row of the codebook, multiply the share by the bits. Then add the six.",
            [
                *_unweighted(book),
                Mistake(
                    math.log2(NETWORK.n_nodes),
                    "That would hold for six equal flows. Multiply each length by its own share.",
                ),
                Mistake(
                    eva.rate * eva.length + kim.rate * kim.length,
                    "That is Eva and Kim only. All six nodes have a word, so add six terms.",
                ),
                Mistake(one.codelength / 2, "That is one triangle only. Add all six nodes."),
                Mistake(
                    one.codelength / NETWORK.n_nodes,
                    "The shares already add up to 1, so do not divide by the number of nodes.",
                ),
            ],
            _PER_STEP,
            visits=_EVERYONE,
            reveals={*_cells([A], "mean cost"), (None, "L")},
        ),
    ]


def _index(two: Coded) -> list[Question]:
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
            _ratio(leave.rate),
            f"{_count(leave.rate)} of the {ENDS} ends leads out of A: {_ratio(leave.rate)}.",
            f"Count the arrows that leave A, and divide by all {ENDS} ends.",
            [
                Mistake(
                    2 * leave.rate,
                    f"Count only the way out of A, not the way back, and divide by all {ENDS} "
                    f"ends, not by {NETWORK.n_edges}.",
                ),
                Mistake(_count(leave.rate), _NOT_DIVIDED),
                Mistake(leave.share, f"A rate is per step of the whole walk: divide by {ENDS}."),
            ],
            "of the steps",
            exits=[A],
            reveals={*_cells([A, B, None], "rate share")},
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
            _ratio(index.use),
            " + ".join(_ratio(word.rate) for word in index.words) + f" = {_ratio(index.use)}.",
            f"Count the arrows out of all communities, and divide by all {ENDS} ends.",
            [
                *_rate_mistakes(index.use),
                Mistake(leave.rate, "That edge is crossed both ways: add the exits of A and of B."),
            ],
            "of the steps",
            exits=[A, B],
            reveals=_cells([None], "use share"),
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
            f"Its share is {_ratio(enter.rate)} ÷ {_ratio(index.use)} = "
            f"{_ratio(enter.rate, index.use)}, and −log₂ of that is {enter.length:g} bit. So is "
            f"B's word, and so is the mean.",
            f"Divide its rate, {_ratio(enter.rate)}, by the index's use. Then take −log₂.",
            [
                Mistake(
                    -math.log2(enter.rate),
                    "That is −log₂ of its rate among all steps. First divide the rate by the use "
                    f"of the index, {_ratio(index.use)}.",
                ),
                Mistake(-math.log2(index.use), "That is −log₂ of the use. Take the word's share."),
                Mistake(enter.share, "That is the word's share. Now take −log₂ of it."),
                Mistake(index.cost, "That is the index's cost per step. Give one word's length."),
            ],
            "bits",
            exits=[A, B],
            reveals=_cells([None], "share length mean cost"),
        ),
    ]


def _module(two: Coded) -> list[Question]:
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
            _ratio(book.use),
            " + ".join(map(_ratio, rates)) + f" = {_ratio(book.use)}. The uses of all codebooks "
            "add up to more than 1, as a step across a border takes three words.",
            f"Count the lit dots and the arrow, and divide by all {ENDS} ends.",
            [
                *_rate_mistakes(book.use),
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
            reveals=_cells([A, B], "use share"),
        ),
        Question(
            "share",
            "Kim's share in A",
            "Kim's word now competes only with the other words of A's codebook. As in the "
            "index, its share is its rate over the use of the codebook.",
            "What is Kim's share of A's codebook?",
            "rate",
            kim.share,
            _ratio(kim.rate, book.use),
            f"{_ratio(kim.rate)} ÷ {_ratio(book.use)} = {_ratio(kim.rate, book.use)}. So Kim's "
            f"word shrinks from {fixed(-math.log2(kim.rate))} to {fixed(kim.length)} bits.",
            "Divide Kim's ends by all that is lit: the dots and the arrow.",
            [
                Mistake(
                    kim.rate,
                    f"That is Kim's rate per step. Divide it by A's use, {_ratio(book.use)}.",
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
            reveals=_cells([A, B], "share length"),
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
            f"{_mean_written_out(book)} = {fixed(book.mean)} bits.",
            "In each of A's four rows, multiply the share by the bits. Then add the four.",
            [
                *_unweighted(book),
                Mistake(_entropy(node_rates, flow), no_exit),
                Mistake(_entropy(node_rates, book.use), no_exit),
                Mistake(
                    _entropy(rates, 1),
                    f"Those are rates out of {ENDS}. Within A's codebook, use the shares, which "
                    f"are out of {_count(book.use)}.",
                ),
                Mistake(book.cost, "You multiplied by the rates. The mean takes the shares."),
            ],
            "bits",
            visits=members,
            exits=[A],
            reveals=_cells([A, B], "mean cost"),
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
            f"{_ratio(book.use)} × {fixed(book.mean)} = {fixed(book.cost)} {_PER_STEP}.",
            f"Multiply A's use, {_ratio(book.use)}, by the mean length of its words.",
            [
                _not_weighted_by_use(book),
                Mistake(flow * book.mean, f"The use includes the exit: it is {_ratio(book.use)}."),
                Mistake(_count(book.use) * book.mean, f"The use is a rate: divide by {ENDS}."),
            ],
            _PER_STEP,
            visits=members,
            exits=[A],
            reveals=_cells([A, B], "cost"),
        ),
    ]


def _sum_mistakes(partition: Coded) -> list[Mistake]:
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


def _sum_of_two(two: Coded, one: Coded) -> Question:
    return Question(
        "two",
        "L, two communities",
        "B mirrors A, so its codebook costs the same. The index also costs its use times its "
        "mean length. **L** is the sum of the costs of all codebooks.",
        "What is L for two communities?",
        "bits",
        two.codelength,
        f"{fixed(two.codelength)} bits",
        f"{_sum_written_out(two)} That is {fixed(one.codelength - two.codelength)} less than "
        "with one community, so the triangles are the better description.",
        "Add three costs: those of the index, of A and of B.",
        _sum_mistakes(two),
        _PER_STEP,
        visits=_EVERYONE,
        exits=[A, B],
        reveals={(None, "cost"), (None, "L")},
    )


def _three(three: Coded) -> list[Question]:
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
            _ratio(leave.rate),
            f"All {_count(leave.rate)} edges of Max lead out of C: {_ratio(leave.rate)}. B now "
            f"has {_count(rates[B])} exits, and A still has {_count(rates[A])}.",
            f"Count the arrows that leave C, and divide by all {ENDS} ends.",
            [
                *_rate_mistakes(leave.rate),
                Mistake(rates[A], "The edges to Tom and Zoe now cross a border too."),
                Mistake(rates[B], "The edge to Kim leads out of C too."),
                Mistake(0, "A node alone has exits too: each of its edges leads out."),
            ],
            "of the steps",
            exits=[C],
            reveals=_cells([None, C], _ALL_COLUMNS),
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
            f"The mean is {_mean_written_out(index)} = {fixed(index.mean)} bits. The cost is "
            f"{_ratio(index.use)} × {fixed(index.mean)} = {fixed(index.cost)} {_PER_STEP}.",
            f"The use is {_ratio(index.use)}, and the shares are "
            + ", ".join(_ratio(rate, index.use) for rate in rates)
            + ". Add up share × −log₂ share, and multiply by the use.",
            [
                _not_weighted_by_use(index),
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
                        factor * _entropy(rates, 1),
                        f"The shares are out of the index's {_count(index.use)} exits, not {ENDS}.",
                    )
                    for factor in (1, index.use)
                ),
                Mistake(index.cost / 2, "Each edge that is cut is an exit on both of its sides."),
            ],
            _PER_STEP,
            exits=[A, B, C],
            reveals=_cells([None], "share length use mean cost"),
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
            f"Max and the exit each have the share {_ratio(leave.rate, alone.use)}, so both words "
            f"have {alone.mean:g} bit. The cost is {_ratio(alone.use)} × {alone.mean:g} = "
            f"{fixed(alone.cost)} {_PER_STEP}.",
            "Add the two rates to get the use. Find the shares and the mean, and multiply.",
            [
                _not_weighted_by_use(alone),
                Mistake(
                    0, "You left out the exit word. With it, there are two words to tell apart."
                ),
                Mistake(leave.rate * alone.mean, "The use is Max's flow plus the exit rate."),
                Mistake(
                    _entropy([word.rate for word in alone.words], 1),
                    f"The shares are out of this codebook's {_count(alone.use)}, not {ENDS}.",
                ),
            ],
            _PER_STEP,
            visits=[MAX],
            exits=[C],
            reveals=_cells([C], "share length use mean cost"),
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
            _sum_written_out(three),
            "Add four costs: those of the index, of A, of B and of C.",
            _sum_mistakes(three),
            _PER_STEP,
            visits=_EVERYONE,
            exits=[A, B, C],
            reveals={(None, "L")},
        ),
    ]


def _move(before: Coded, after: Coded) -> list[Question]:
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
            f"{_PER_STEP}. It is below zero, so the description gets shorter.",
            "Subtract L with Max alone from L for the two triangles.",
            [
                Mistake(-delta, "Mind the sign: it is after minus before. Does L rise or fall?"),
                Mistake(after.codelength, "That is L after the move. Subtract L before it."),
                Mistake(index_change, "That is the index's change only. B and C change as well."),
                Mistake(delta - index_change, "The index changes too, as fewer edges are cut."),
            ],
            _PER_STEP,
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
