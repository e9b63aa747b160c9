"""What the lessons about codebooks share."""

from typing import ClassVar

from explorer.pages.learn.lessons.views import LessonView


class CodebooksView(LessonView):
    part = "codebooks"
    more_styles: ClassVar[tuple[str, ...]] = ("ui/codebooks", "pages/learn/lessons/codebooks_card")


def community_letters(n_communities: int) -> list[str]:
    """Return A to Z, and then numbers from 27."""
    return [chr(ord("A") + k) if k < 26 else str(k + 1) for k in range(n_communities)]


def is_shorter(length: float, other: float) -> bool:
    """Return whether the first length is below the other in the four decimals that lessons show."""
    return round(length, 4) < round(other, 4) and other - length > 1e-9
