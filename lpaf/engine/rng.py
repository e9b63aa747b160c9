"""SplitMix64 (Steele, Lea and Flood 2014), so that a seed gives the same run with any NumPy."""

import hashlib
import secrets
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from lpaf.support.arrays import Ints
from lpaf.support.errors import natural_number
from lpaf.support.jit import hot_kernel, wraps_around

Rng = NDArray[np.uint64]

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)


def checked_seed(seed: int | None) -> int:
    """Return the seed, or draw a random one if it is None."""
    return secrets.randbelow(2**31) if seed is None else natural_number(seed, "The seed")


def checked_seeds(seeds: Iterable[int]) -> Iterable[int]:
    """Return the seeds, and refuse a single number, which may be meant as their count."""
    if not isinstance(seeds, Iterable):
        raise TypeError(f"Expected the seeds themselves, such as range({seeds!r}).")
    return seeds


def seeded(seed: int) -> Rng:
    """Return a generator's initial state.

    The seed is hashed, so that it can have any size and nearby seeds give unrelated runs.
    """
    digest = hashlib.blake2b(hex(seed).encode(), digest_size=8).digest()
    return np.array([int.from_bytes(digest, "little")], np.uint64)


@wraps_around
@hot_kernel
def draw(rng: Rng, limit: int) -> int:
    """Draw an integer from 0 to `limit` − 1. The bias, at most `limit` / 2⁶⁴, is negligible."""
    rng[0] += _INCREMENT
    bits = rng[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits ^= bits >> np.uint64(31)
    return np.int64(bits % np.uint64(limit))  # type: ignore[return-value]


@hot_kernel
def shuffle(rng: Rng, values: Ints) -> None:
    for i in range(len(values) - 1, 0, -1):
        j = np.uint64(draw(rng, i + 1))
        values[i], values[j] = values[j], values[i]


@wraps_around
@hot_kernel
def skip_shuffle(rng: Rng, length: int) -> None:
    """Advance the generator, which is a counter, as shuffling that many values would."""
    rng[0] += np.uint64(max(length - 1, 0)) * _INCREMENT
