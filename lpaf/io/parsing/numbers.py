"""Numbers as people write them: 1.5, 1,5, 1e3, 1,234.5, 1.234,5 and 1 234,5."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from lpaf.io.parsing.options import Options, negative_weight
from lpaf.support.arrays import Floats
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

Place = Callable[[int], str]
"""A function that says where the item at an index is in the file, such as "Line 7"."""

TRUTH_VALUES = {"true": 1, "yes": 1, "y": 1, "false": 0, "no": 0, "n": 0}
_NUMBER_PATTERNS = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d+)?"
    )
    for mark, grouping in ((".", ","), (",", "."))
}


def number_readings(text: str) -> dict[str, float]:
    """Return the text's value for each decimal mark with which it is a valid number.

    >>> number_readings("1,234"), number_readings("1 234,5"), number_readings("strong")
    ({'.': 1234.0, ',': 1.234}, {',': 1234.5}, {})
    """
    text = unicodedata.normalize("NFKC", text).strip().replace("−", "-")
    return {
        mark: float(re.sub(rf"[^\d{mark}eE+-]", "", text).replace(",", "."))
        for mark, pattern in _NUMBER_PATTERNS.items()
        if len(text) < 400 and pattern.fullmatch(text)
    }


def is_number(text: str) -> bool:
    return bool(number_readings(text))


def whole(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 100 else None


def boolean(value: object) -> bool | None:
    """Return the value of true, false, 1 or 0 in any case, or None for anything else."""
    return {"true": True, "1": True, "false": False, "0": False}.get(str(value).lower())


def parse_weights(
    texts: Sequence[str], place: Place, options: Options, *, typed_in: bool = False
) -> Floats:
    """Parse weights, with NaN for a blank text. Any other must be a finite number.

    A negative one is an error unless the options say what to do with it, and then keeps its sign.
    In numbers that were `typed_in` a table, a point may mark thousands. Other formats forbid that.
    """
    weights = _parse_numbers(texts, place, options.decimal, typed_in)
    if options.negative is None and (weights < 0).any():
        first = int((weights < 0).argmax())
        raise negative_weight(place(first), quoted(texts[first].strip()))
    return weights


def _parse_numbers(
    texts: Sequence[str], place: Place, decimal: str | None, typed_in: bool
) -> Floats:
    if typed_in and all(text.strip().casefold() in TRUTH_VALUES for text in texts):
        return np.array([TRUTH_VALUES[text.strip().casefold()] for text in texts], np.float64)
    # Next to 950, 1.200 is no decimal: it would be written 1.2, or 950 would be written 950.000.
    grouped = maybe_thousands(texts) if typed_in and decimal is None else []
    if doubtful := next((text for text in grouped if text.strip().endswith("0")), None):
        raise InputError(
            f"{place(texts.index(doubtful))}: the weight {quoted(doubtful.strip())} may have "
            "a decimal point or a thousands mark; name the decimal mark with the option 'decimal'."
        )
    if decimal != ",":
        with suppress(ValueError):
            weights = np.fromiter(map(float, texts), np.float64, len(texts))
            if np.isfinite(weights).all():
                return weights
    by_text = {text: number_readings(text) for text in dict.fromkeys(texts)}
    evidence = {mark for values in by_text.values() if len(values) == 1 for mark in values}
    if decimal is None and len(evidence) == 1:
        (decimal,) = evidence
    values = {}
    for text, by_mark in by_text.items():
        try:
            values[text] = _weight(text, by_mark, decimal)
        except ValueError as fault:
            where = place(list(texts).index(text))
            raise InputError(f"{where}: the weight {quoted(text.strip())} {fault}.") from None
    return np.fromiter(map(values.__getitem__, texts), np.float64, len(texts))


def maybe_thousands(texts: Sequence[str]) -> list[str]:
    """Return the texts with a point, if it may mark thousands in all and others have no point."""
    grouped = re.compile(r"\s*[-−]?(\d{0,3}|[1-9]\d{0,2}(\.\d{3})+)\s*")
    are_whole = (text.strip().lstrip("-−").isdigit() for text in texts)
    if not all(map(grouped.fullmatch, texts)) or not any(are_whole):
        return []
    return [text for text in texts if "." in text]


def _weight(text: str, by_mark: dict[str, float], decimal: str | None) -> float:
    if not text.strip():
        return np.nan
    if not by_mark:
        raise ValueError("is not a finite number; correct it, or ignore the weights")
    if decimal not in by_mark and "," in text and len(set(by_mark.values())) > 1:
        either = " or ".join(f"{value:g}" for value in by_mark.values())
        raise ValueError(f"may mean {either}; name the decimal mark with the option 'decimal'")
    value = by_mark.get(decimal or ".", next(iter(by_mark.values())))
    if np.isinf(value):
        raise ValueError("is too large")
    return value


def typed(text: str) -> Any:
    """Return a number if the text is plainly one, None if it is empty, and otherwise the text.

    >>> typed("7"), typed("-0.50"), typed("007"), typed("")
    (7, -0.5, '007', None)
    """
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,17})", text):
        return int(text)
    if re.fullmatch(r"-?(0|[1-9][0-9]*)\.[0-9]+([eE][-+]?[0-9]{1,2})?", text):
        return float(text)
    return text or None
