"""The questions on one community: edge ends, flow, the lengths of words, and their mean."""

import math

from explorer.pages.learn.lessons.worksheet.answers import Mistake, Question
from explorer.pages.learn.lessons.worksheet.common import (
    PER_STEP,
    cells,
    in_ends,
    mean_mistakes,
    mean_written_out,
    rate_mistakes,
    ratio,
)
from explorer.pages.learn.lessons.worksheet.triangles import (
    ENDS,
    EVA,
    EVERYONE,
    KIM,
    NETWORK,
    A,
    CodedPartition,
)
from explorer.ui.codebooks import Codebook, Word
from explorer.ui.rendering import fixed

_EDGES_NOT_ENDS = (
    f"You divided by the {NETWORK.n_edges} edges. Each has two ends, so divide by the {ENDS} ends."
)


def flow_questions(book: Codebook) -> list[Question]:
    eva, kim = book.words[EVA], book.words[KIM]
    per_node = Mistake(
        1 / NETWORK.n_nodes,
        "The nodes do not get equal shares: more edges bring more visits. Count edge ends.",
    )

    def flow(word: Word, text: str, more: Mistake) -> Question:
        name = NETWORK.nodes[word.of]
        alike = [each for each in book.words if in_ends(each.rate) == in_ends(word.rate)]
        return Question(
            f"flow-{name}",
            f"Flow of {name}",
            text,
            f"What is {name}'s flow?",
            "rate",
            word.rate,
            ratio(word.rate),
            f"{in_ends(word.rate)} of the {ENDS} ends are {name}'s: "
            f"{ratio(word.rate)} = {fixed(word.rate)}.",
            f"Count the lit ends at {name}, and divide by all {ENDS} ends.",
            [*rate_mistakes(word.rate), per_node, more],
            "of the steps",
            visits=[word.of],
            reveals=[(A, column, each) for column in ("rate", "share") for each in alike],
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
            visits=EVERYONE,
            reveals=cells([A], "use rate share"),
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


def word_questions(one: CodedPartition) -> list[Question]:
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
            f"Kim's word is written at {ratio(kim.rate)} of the steps and Eva's at "
            f"{ratio(eva.rate)}, so a short word saves more on Kim.",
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
            f"each halving of *p* adds a bit. Eva's has −log₂({ratio(eva.rate)}) = "
            f"{fixed(eva.length)} bits. Without a log₂ key, use ln *p* ÷ ln 2.",
            "How long is Kim's word?",
            "bits",
            kim.length,
            f"{fixed(kim.length)} bits",
            f"−log₂({ratio(kim.rate)}) = −ln({ratio(kim.rate)}) ÷ ln 2 = {fixed(kim.length)} bits.",
            f"Kim's flow is {ratio(kim.rate)}. Take log₂ of that, and drop the minus sign.",
            [
                Mistake(eva.length, f"That is Eva's word. Kim's flow is {ratio(kim.rate)}."),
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
            reveals=cells([A], "length"),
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
            f"L = {mean_written_out(book)} = {fixed(one.codelength)} {PER_STEP}.",
            "In each row of the codebook, multiply the share by the bits. Then add the six.",
            [
                *mean_mistakes(book),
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
            PER_STEP,
            visits=EVERYONE,
            reveals={*cells([A], "mean cost"), (None, "L")},
        ),
    ]
