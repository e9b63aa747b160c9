"""Fewer, larger communities."""

from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.views import lesson_box
from explorer.ui.components import Box


class Scale(Lesson):
    name = "7-scale"
    network = "dolphins"

    def views(self) -> Box:
        return lesson_box(layout="lesson-scale")

    def is_done(self) -> bool:
        return False
