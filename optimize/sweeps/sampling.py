"""Points of the design space by their number, so that any stretch can be made alone and anywhere."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from impeller.constants import Array
from optimize.quasirandom import direction_numbers

MOST_SAMPLES = 2**32

_BITS, _HALF = 32, 16


@cache
def _sobol_halves() -> NDArray[np.uint32]:
    """[half, dimension, k]: the point whose number has k as its low or high half, and 0 as the other.

    A Sobol point is linear in the bits of its number, so the XOR of two of these gives any. SciPy's sampler
    can reach a point only by walking through all before it.
    """
    directions = direction_numbers(_BITS).astype(np.uint32)
    directions[:, 1:] ^= directions[:, :-1].copy()  # Gray-code order
    halves = np.zeros((2, len(directions), 1), dtype=np.uint32)
    for bit in range(_HALF):
        halves = np.concatenate([halves, halves ^ directions[:, [bit, _HALF + bit]].T[..., None]], axis=-1)
    return halves


def sobol(numbers: NDArray[np.int64], dimension: int, shift: int = 0) -> Array:
    """One coordinate, between 0 and 1, of these points of the Sobol sequence, with a digital shift."""
    low, high = _sobol_halves()[:, dimension]
    cells = low.take(numbers & 2**_HALF - 1) ^ high.take(numbers >> _HALF) ^ np.uint32(shift)
    return np.asarray((cells + 0.5) / 2**_BITS)


@dataclass(frozen=True)
class Sobol:
    """`count` points spread evenly over the bounds. A longer sweep of the same seed starts with them."""

    bounds: Mapping[str, tuple[float, float]]
    count: int
    seed: int

    def points(self, numbers: NDArray[np.int64]) -> dict[str, Array]:
        """Each variable at these points."""
        shifts, points = np.random.SeedSequence(self.seed).generate_state(len(self.bounds)), {}
        for dimension, (name, (low, high)) in enumerate(self.bounds.items()):
            share = sobol(numbers, dimension, shifts[dimension])
            whole = name == "blades"
            points[name] = low + (np.floor(share * (high - low + 1)) if whole else share * (high - low))
        return points


@dataclass(frozen=True)
class Grid:
    """Every combination of `levels` values of each variable, ends included, and of every blade count."""

    bounds: Mapping[str, tuple[float, float]]
    levels: int

    @property
    def count(self) -> int:
        """The number of points."""
        return math.prod(self._lengths())

    def points(self, numbers: NDArray[np.int64]) -> dict[str, Array]:
        """Each variable at these points; the last one changes fastest."""
        lengths = self._lengths()
        axes = zip(self.bounds.items(), lengths, np.unravel_index(numbers, lengths), strict=True)
        return {name: np.linspace(*ends, length)[places] for (name, ends), length, places in axes}

    def _lengths(self) -> list[int]:
        return [
            int(high - low) + 1 if name == "blades" else self.levels
            for name, (low, high) in self.bounds.items()
        ]
