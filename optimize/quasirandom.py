"""Sobol points in a few dimensions. SciPy has them too, but importing them takes as long as a search."""

import numpy as np
from numpy.typing import NDArray

from impeller.constants import Array

_BITS = 30
# Joe and Kuo's primitive polynomials, as bits, each with its first direction numbers.
_POLYNOMIALS = (
    (0b11, (1,)),
    (0b111, (1, 3)),
    (0b1011, (1, 3, 1)),
    (0b1101, (1, 1, 1)),
    (0b10011, (1, 1, 3, 3)),
    (0b11001, (1, 3, 5, 13)),
)


def _directions(polynomial: int, first: tuple[int, ...], bits: int) -> list[int]:
    numbers, degree = list(first), len(first)
    while len(numbers) < bits:
        number = numbers[-degree]
        for back in range(1, degree + 1):
            if polynomial >> (degree - back) & 1:
                number ^= numbers[-back] << back
        numbers.append(number)
    return numbers


def direction_numbers(bits: int) -> NDArray[np.int64]:
    """[dimension, bit]: a point, times 2**bits, is the XOR of those that its number's Gray code picks."""
    numbers = np.array([[1] * bits, *(_directions(p, first, bits) for p, first in _POLYNOMIALS)])
    return numbers.astype(np.int64) << np.arange(bits - 1, -1, -1)


def sobol(count: int, dimensions: int, random: np.random.Generator | None = None) -> Array:
    """The first `count` points in up to 7 dimensions; `random` shifts their digits, which keeps them even."""
    directions = direction_numbers(_BITS)[:dimensions].T
    gray = np.arange(count) ^ (np.arange(count) >> 1)
    points = np.zeros((count, dimensions), dtype=np.int64)
    for bit in range(count.bit_length()):
        points ^= (gray[:, None] >> bit & 1) * directions[bit]
    if random is not None:
        points ^= random.integers(2**_BITS, size=dimensions)
    return points / 2.0**_BITS
