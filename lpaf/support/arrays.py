"""Array types, and the read-only containers that keep networks and events immutable."""

from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])
_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


def read_only(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


def aligned_zeros(length: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Return zeros aligned to a cache line, so that no 32-byte record spans two lines."""
    memory = np.zeros(length * dtype.itemsize + 64, np.uint8)
    start = -memory.__array_interface__["data"][0] % 64
    return memory[start : start + length * dtype.itemsize].view(dtype)


class FrozenDict(dict[_Key, _Value]):
    """A read-only dict. Unlike a mapping proxy, it prints, pickles and becomes JSON as a dict."""

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("this mapping is read-only; change a copy made with dict()")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type, tuple[dict[_Key, _Value]]]:
        return type(self), (dict(self),)
