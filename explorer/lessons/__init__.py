"""The lessons of the Learn page. Their words are in text/, where a teacher can change them."""

from explorer.lessons.compress import Compress
from explorer.lessons.equation import Equation
from explorer.lessons.lesson import Lesson
from explorer.lessons.majority import Majority
from explorer.lessons.reading import ReadingResults
from explorer.lessons.stuck import Stuck
from explorer.lessons.update import Update

LESSONS: tuple[type[Lesson], ...] = (Compress, Equation, Update, Stuck, Majority, ReadingResults)
