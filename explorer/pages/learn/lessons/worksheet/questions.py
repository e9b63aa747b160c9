"""Lesson 0's questions in order. Each number, right or wrong, is made from the engine's rates."""

from functools import cache
from typing import NamedTuple

from explorer.pages.learn.lessons.worksheet.answers import Question
from explorer.pages.learn.lessons.worksheet.one_community import flow_questions, word_questions
from explorer.pages.learn.lessons.worksheet.one_move import alone_questions, move_questions
from explorer.pages.learn.lessons.worksheet.triangles import A, B, C, CodedPartition, coded
from explorer.pages.learn.lessons.worksheet.two_communities import (
    index_questions,
    module_questions,
    sum_question,
)


class Part(NamedTuple):
    title: str
    partition: CodedPartition
    questions: list[Question]


@cache
def parts() -> list[Part]:
    one, two, three = coded(A, A, A, A, A, A), coded(A, A, A, B, B, B), coded(A, A, A, C, B, B)
    modules = [*index_questions(two), *module_questions(two), sum_question(two, one)]
    return [
        Part("Flow", one, flow_questions(one.modules[A])),
        Part("Words", one, word_questions(one)),
        Part("Modules", two, modules),
        Part("A move", three, [*alone_questions(three), *move_questions(three, two)]),
    ]
