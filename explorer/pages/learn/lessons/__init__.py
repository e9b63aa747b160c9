"""The lessons of the Learn page. Their texts are in text/, where a teacher can edit them."""

from explorer.pages.learn.lessons.compress import Compress
from explorer.pages.learn.lessons.counting import Counting
from explorer.pages.learn.lessons.equation import Equation
from explorer.pages.learn.lessons.lesson import Lesson
from explorer.pages.learn.lessons.majority import Majority
from explorer.pages.learn.lessons.reading import ReadingResults
from explorer.pages.learn.lessons.scale import Scale
from explorer.pages.learn.lessons.stuck import Stuck
from explorer.pages.learn.lessons.update import Update

LESSONS: tuple[type[Lesson], ...] = (
    Counting,
    Compress,
    Equation,
    Update,
    Stuck,
    Majority,
    ReadingResults,
    Scale,
)
"""A lesson's number is its place here, from 0. Links name it, so it must not change."""
