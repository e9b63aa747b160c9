"""What the lessons about codebooks share."""

from typing import ClassVar

from explorer.pages.learn.lessons.views import LessonView


class CodebooksView(LessonView):
    part = "codebooks"
    more_styles: ClassVar[tuple[str, ...]] = ("ui/codebooks", "pages/learn/lessons/codebooks_card")


def is_shorter(length: float, other: float) -> bool:
    """Return whether the first length is below the other in the four decimals that lessons show."""
    return round(length, 4) < round(other, 4) and other - length > 1e-9
