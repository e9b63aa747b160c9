"""A worksheet's question, and how a typed answer to it is read and judged."""

import math
import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from explorer.ui.codebooks import Cells

BITS_TOLERANCE = 0.01
"""Wide enough for two decimals in the answer, and for three in the steps that lead to it."""
_NEAR = 0.06
_MAX_CHARACTERS = 40
_DECIMAL = r"(\d+[.,]?\d*|[.,]\d+)"
_NUMBER = re.compile(
    rf"[=≈]?\s*([-+]?)\s*{_DECIMAL}\s*(?:[/:÷⁄]\s*{_DECIMAL}|(%))?\s*(?:bits?(?: per step)?|ends)?",
    re.ASCII | re.IGNORECASE,
)
_NO_LOG2_KEY = "Without a log₂ key, use log₂ x = ln x ÷ ln 2."


class Typed(NamedTuple):
    value: Fraction
    decimals: int | None
    """How many decimals were typed, or None for a fraction."""


class Mistake(NamedTuple):
    value: float
    hint: str


class Question(NamedTuple):
    key: str
    """The question's name in saved work."""
    title: str
    text: str
    """What the student needs to know, in Markdown."""
    ask: str
    kind: Literal["count", "rate", "bits", "choice"]
    value: float
    """The right answer. For a choice, that is its position in `options`."""
    answer: str
    working: str
    hint: str
    """For a wrong answer that is none of the `mistakes`."""
    mistakes: Sequence[Mistake]
    unit: str = ""
    options: Sequence[str] = ()
    visits: Collection[int] = ()
    """The nodes whose edge ends are lit."""
    exits: Collection[int] = ()
    """The labels whose exits are lit."""
    reveals: Collection[Cells] = ()
    """The cells of the codebooks that would give the answer away."""


def read_number(text: str) -> Typed | None:
    """Return the decimal, fraction or percentage in the text, or None if it is none of those.

    >>> read_number("3/14").value, read_number("−0,25 bits").value, read_number("2 + 1")
    (Fraction(3, 14), Fraction(-1, 4), None)
    """
    plain = re.sub("[−–—]", "-", " ".join(text.split()))
    if len(plain) > _MAX_CHARACTERS or not (found := _NUMBER.fullmatch(plain)):
        return None
    sign, above, below, percent = (part.replace(",", ".") for part in found.groups(""))
    value = Fraction(sign + above)
    if below:
        return Typed(value / Fraction(below), None) if Fraction(below) else None
    decimals = len(above.partition(".")[2])
    return Typed(value / 100, decimals + 2) if percent else Typed(value, decimals)


def hint_for(question: Question, text: str) -> str | None:
    """Return what is wrong with the answer, or None if it is right."""
    if (typed := read_number(text)) is None:
        return "Type one number, as a decimal or a fraction. Work out any sum or logarithm first."
    if _matches(question, typed, question.value):
        return None
    known = [each for each in mistakes_of(question) if _matches(question, typed, each.value)]
    if known:
        return min(known, key=lambda mistake: abs(mistake.value - typed.value)).hint
    is_near = typed.decimals and abs(typed.value - question.value) < _NEAR
    if is_near and question.kind == "bits":
        return f"Close. Keep four decimals as you work, and give at least two. {question.hint}"
    if is_near and question.kind == "rate" and typed.decimals == 1:
        return "That is too rough to tell. Give the fraction, or at least two decimals."
    return question.hint


def mistakes_of(question: Question) -> list[Mistake]:
    """Return the question's own mistakes, and those that any logarithm invites."""
    mistakes = list(question.mistakes)
    if question.kind == "bits":
        for key, factor in (("ln", math.log(2)), ("log₁₀", math.log10(2))):
            hint = f"That is what {key} gives, but bits need log₂. {_NO_LOG2_KEY}"
            mistakes += [Mistake(sign * factor * question.value, hint) for sign in (1, -1)]
        if question.value > 0:
            hint = "Mind the sign: log₂ of a share is negative, and the minus makes it a length."
            mistakes.append(Mistake(-question.value, hint))
    return mistakes


def _matches(question: Question, typed: Typed, value: float) -> bool:
    error = float(typed.value) - value
    if question.kind == "bits":
        return abs(error) <= BITS_TOLERANCE
    if question.kind == "rate" and typed.decimals and typed.decimals > 1:
        # A decimal may be rounded or cut off, and digits beyond the third are not checked.
        step = 10.0 ** -min(typed.decimals, 3)
        return -step < error <= step / 2 + 1e-9
    return abs(error) < 1e-9
