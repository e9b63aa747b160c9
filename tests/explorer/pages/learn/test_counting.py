"""Lesson 0, against counting by other means: networkx and exact fractions."""

import json
import math
import re
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

import lpaf
from explorer.pages.learn.lessons.counting import Counting
from explorer.pages.learn.lessons.worksheet.answers import hint_for, mistakes_of, read_number
from explorer.pages.learn.lessons.worksheet.questions import parts
from explorer.session.sources import BUNDLED
from tests.strategies import partitioned_graphs

LEFT, RIGHT = ["Eva", "Ida", "Kim"], ["Max", "Tom", "Zoe"]
TRIANGLES = nx.Graph([*nx.complete_graph(LEFT).edges, *nx.complete_graph(RIGHT).edges])
TRIANGLES.add_edge("Kim", "Max")
QUESTIONS = {question.key: question for part in parts() for question in part.questions}

json_values = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 30) | st.floats() | st.sampled_from([*QUESTIONS]),
    lambda inner: st.lists(inner) | st.dictionaries(st.sampled_from([*QUESTIONS]), inner),
    max_leaves=6,
)


def mean_length(*counts):
    shares = [Fraction(count) / Fraction(sum(counts)) for count in counts if count]
    return sum(-share * math.log2(share) for share in shares)


def by_the_recipe(graph, *communities):
    """L by the steps on the page Recipe."""
    ends = {u: sum(edge.get("weight", 1) for edge in graph[u].values()) for u in graph}
    exits = [nx.cut_size(graph, nodes, weight="weight") for nodes in communities]
    modules = [[*map(ends.get, nodes), out] for nodes, out in zip(communities, exits, strict=True)]
    return sum(sum(book) / sum(ends.values()) * mean_length(*book) for book in [exits, *modules])


TWO, THREE = (
    by_the_recipe(TRIANGLES, LEFT, RIGHT),
    by_the_recipe(TRIANGLES, LEFT, ["Max"], RIGHT[1:]),
)
COUNTED = {
    "ends": 14,
    "flow-Eva": Fraction(2, 14),
    "flow-Kim": Fraction(3, 14),
    "shorter": 1,
    "length": math.log2(Fraction(14, 3)),
    "one": by_the_recipe(TRIANGLES, LEFT + RIGHT),
    "exit": Fraction(1, 14),
    "index-use": Fraction(2, 14),
    "index-word": 1,
    "use": Fraction(8, 14),
    "share": Fraction(3, 8),
    "mean": mean_length(2, 2, 3, 1),
    "cost": Fraction(8, 14) * mean_length(2, 2, 3, 1),
    "two": TWO,
    "exit-alone": Fraction(3, 14),
    "index-cost": Fraction(6, 14) * mean_length(1, 2, 3),
    "cost-alone": Fraction(6, 14) * mean_length(3, 3),
    "three": THREE,
    "delta": TWO - THREE,
    "decision": 1,
}


def typed(value):
    return f"{value:.3f}" if isinstance(value, float) else str(value)


@pytest.fixture
def lesson():
    return Counting(BUNDLED["karate"])


def text_of(*views):
    return Markup(" ".join(view.html for view in views)).striptags()


def test_each_answer_is_what_counting_gives():
    values = {key: question.value for key, question in QUESTIONS.items()}
    assert values == pytest.approx({key: float(value) for key, value in COUNTED.items()})
    joining_a = by_the_recipe(TRIANGLES, [*LEFT, "Max"], RIGHT[1:]) - THREE
    assert f"ΔL = {joining_a:+.4f}" in QUESTIONS["decision"].text


@given(partitioned_graphs(directed=False, least_edges=1))
def test_the_recipe_works_for_any_network_and_partition(partitioned):
    graph, labels = partitioned
    communities = [[u for u in graph if labels[u] == label] for label in set(labels)]
    expected = lpaf.metrics.codelength(graph, dict(enumerate(labels)))
    assert by_the_recipe(graph, *communities) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("key", "answers"),
    [
        ("flow-Kim", ["3/14", " 3 / 14 ", "6/28", "0.214", "0,214", ".21", "0.2142", "21.4 %"]),
        ("share", ["3/8", "0.38", "0.37", "3:8", "=0.375"]),
        ("one", ["2.5567", "2,56", "2.55", "2.557 bits", "+2.556656"]),
        ("delta", ["-0.5014", "−0,50", "–.5", "- 0.501 bits per step"]),
        ("ends", ["14", "14.0", "14 ends"]),
    ],
)
def test_an_answer_may_be_written_in_many_ways(key, answers):
    assert [hint_for(QUESTIONS[key], text) for text in answers] == [None] * len(answers)


@pytest.mark.parametrize(
    ("key", "answer", "hint"),
    [
        ("ends", 7, "number of edges"),
        ("flow-Kim", "3/7", "divided by the 7 edges"),
        ("flow-Kim", "0,43", "divided by the 7 edges"),
        ("flow-Kim", 3, "That is the count"),
        ("flow-Kim", "0.2", "too rough"),
        ("flow-Kim", "0.22", "Count the lit ends"),
        ("exit", "1/15", "Count the arrows"),
        ("length", math.log(14 / 3), "what ln gives"),
        ("length", math.log10(3 / 14), "what log₁₀ gives"),
        ("length", math.log2(3 / 14), "Mind the sign"),
        ("length", "2.2", "Close"),
        ("length", "-log2(3/14)", "Type one number"),
        ("one", (4 * math.log2(7) + 2 * math.log2(14 / 3)) / 6, "treats all words alike"),
        ("index-word", math.log2(14), "First divide"),
        ("use", "1/2", "left out the exit"),
        ("share", "3/14", "Divide it by A's use"),
        ("share", "3/7", "left out the exit"),
        ("mean", mean_length(2, 2, 3), "left out the exit"),
        ("mean", sum(c / 14 * math.log2(14 / c) for c in (2, 2, 3, 1)), "use the shares"),
        ("cost", mean_length(2, 2, 3, 1), "multiply by its use"),
        ("two", 1 + 2 * mean_length(2, 2, 3, 1), "added the means"),
        ("two", TWO - 2 / 14, "left out the index"),
        ("cost-alone", 0, "left out the exit"),
        ("delta", THREE - TWO, "after minus before"),
        ("decision", 0, "above zero"),
    ],
)
def test_a_wrong_answer_gets_a_hint_about_its_own_mistake(key, answer, hint):
    assert hint in hint_for(QUESTIONS[key], typed(answer))


@pytest.mark.parametrize("question", QUESTIONS.values(), ids=QUESTIONS)
def test_no_mistake_passes_or_is_taken_for_another(question):
    for mistake in mistakes_of(question):
        assert hint_for(question, f"{mistake.value:.4f}") == mistake.hint


@given(st.text("0123456789.,/-−+%e ²٣_()") | st.text())
def test_any_text_is_a_number_or_gets_advice(text):
    assert (read_number(text) is None) == ("Type one" in (hint_for(QUESTIONS["two"], text) or ""))


@pytest.mark.parametrize("text", ["", "1/0", "nan", "1e999", "9" * 5000, "1,2,3", "2**9"])
def test_what_is_no_plain_number_is_not_read(text):
    assert read_number(text) is None


def test_the_lit_marks_are_the_count_that_is_asked_for(lesson):
    picture = lesson.views().parts[0]
    for page, key in enumerate(QUESTIONS):
        lesson.go_to(page)
        lit = len(re.findall(r'class="\w+ lit"', picture.html))
        if key in ("ends", "share"):
            assert lit == {"ends": 14, "share": 8}[key]
        elif QUESTIONS[key].kind == "rate":
            assert Fraction(lit, 14) == COUNTED[key]


def test_an_answered_flow_enters_the_codebook_but_gives_no_other_away(lesson):
    codebooks = lesson.views().parts[2]
    lesson.go_to(list(QUESTIONS).index("flow-Eva"))
    assert "2/14" not in text_of(codebooks)
    lesson.answer("2/14")
    assert "Eva 2/14 2/14 ? Ida 2/14 2/14 ? Kim ? ? ? Max ? ? ?" in text_of(codebooks)


def test_a_student_works_through_and_no_answer_shows_before_its_time(lesson):
    _, worksheet, codebooks, answers = lesson.views().parts
    for page, (key, question) in enumerate(QUESTIONS.items()):
        lesson.go_to(page)
        lesson.answer("99")
        assert "Not yet." in text_of(worksheet)
        assert not lesson.is_done()
        if question.kind == "bits" and key != "index-word":
            assert f"{abs(question.value):.4f}" not in text_of(worksheet, codebooks, answers)
        lesson.answer(typed(COUNTED[key]))
        assert f"Right. {question.working}" in text_of(worksheet)
    assert lesson.is_done()
    assert all(f"{q.title} {q.answer}" in text_of(answers) for q in QUESTIONS.values())
    assert f"{THREE:.4f} bits per step" in text_of(codebooks)


@pytest.mark.parametrize("section", ["Shortcut", "Karate"])
def test_the_shortcuts_fractions_give_the_change_in_l(lesson, section):
    working = lesson.views().parts[2]
    lesson.go_to(lesson.sections.index(section))
    karate = lpaf.load("karate").to_networkx()
    others = [[node] for node in karate if node not in ("25", "26")]
    before = by_the_recipe(karate, ["25"], ["26"], *others)
    karates = by_the_recipe(karate, ["25", "26"], *others) - before
    expected = karates if section == "Karate" else TWO - THREE
    terms = [
        (-2 if twice else 1) * Fraction(rate) * math.log2(Fraction(rate) or 1)
        for twice, rate in re.findall(r"(−2 )?f\((\d+/\d+)\)", text_of(working))
    ]
    assert sum(terms[1::2]) - sum(terms[::2]) == pytest.approx(expected)
    assert text_of(working).endswith(f"−{-expected:.4f}")


def test_work_comes_back_after_a_reload(lesson):
    assert lesson.saved() is None
    lesson.answer("14")
    lesson.go_to(5)
    lesson.show_answer()
    again = Counting(BUNDLED["karate"])
    worksheet = again.views().parts[1]
    again.restore(json.loads(json.dumps(lesson.saved())))
    assert again.answered == {"ends": True, "one": False}
    assert QUESTIONS["one"].working in text_of(worksheet)


def test_damaged_work_is_ignored(lesson):
    lesson.views()

    @given(json_values, json_values)
    def check(page, answered):
        for work in (page, {"version": 1, "page": page, "answered": answered}):
            lesson.restore(work)
            assert lesson.page in range(len(lesson.sections))
            assert all(type(lesson.answered.get(key, True)) is bool for key in QUESTIONS)
            assert set(lesson.answered) <= set(QUESTIONS)

    check()
    lesson.restore({"version": 1, "page": 1, "answered": {}})
    lesson.restore({"version": 2, "page": 3, "answered": {}})
    assert lesson.page == 1
