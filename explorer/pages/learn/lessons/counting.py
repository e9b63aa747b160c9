"""Counting edges."""

from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import lesson_box
from explorer.ui.components import Box


class Counting(Lesson):
    name = "0-counting"
    network = "karate"

    def views(self) -> Box:
        return lesson_box(layout="lesson-counting")

    def is_done(self) -> bool:
        return False
