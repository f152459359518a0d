"""Arrays in, arrays out: the threaded door to a model's kernel."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np
from numpy.typing import ArrayLike

from impeller.constants import Array
from impeller.errors import InputError, require_one_of
from impeller.kernels.reasons import EXPLANATIONS, Reason
from impeller.kernels.rows import Rows

SOLVABLE = ("r2", "b2", "beta2", "speed")
_ROWS_PER_TASK = 8192
_threads: ContextVar[int] = ContextVar("threads", default=numba.config.NUMBA_NUM_THREADS)


@contextmanager
def threads(count: int) -> Iterator[None]:
    """Rate batches on this many threads. Otherwise it is NUMBA_NUM_THREADS, or else every core."""
    token = _threads.set(max(count, 1))
    try:
        yield
    finally:
        _threads.reset(token)


@dataclass(frozen=True)
class Kernel:
    """A model's compiled entry point, with the names of what it reads and writes."""

    rate_batch: Callable[[Any, Rows, int, int], None]
    settings: Any
    inputs: Sequence[str]
    outputs: Sequence[str]

    def run(
        self,
        values: Mapping[str, ArrayLike],
        solve_for: str | None = None,
        bounds: tuple[float, float] | None = None,
    ) -> tuple[dict[str, Array], dict[str, Array]]:
        """Rate every row of the broadcast `values`. Gives the inputs, as solved, and the results."""
        inputs = {name: np.asarray(values[name], dtype=float) for name in self.inputs}
        if solve_for is not None:
            require_one_of("solve_for", solve_for, SOLVABLE)
        varying = [name for name, value in inputs.items() if value.ndim or name == solve_for]
        try:
            shape = np.broadcast_shapes(*(inputs[name].shape for name in varying))
        except ValueError:
            shapes = ", ".join(f"{name} {inputs[name].shape}" for name in varying)
            raise InputError(f"the arrays' shapes do not broadcast: {shapes}") from None
        count = int(np.prod(shape))
        columns = np.empty((len(varying), count))
        for column, name in zip(columns, varying, strict=True):
            column.reshape(shape)[...] = inputs[name]
        low, high = bounds or (1e-6, np.pi / 2 if solve_for == "beta2" else 1e4)
        rows = Rows(
            base=np.array([0.0 if value.ndim else float(value) for value in inputs.values()]),
            fields=np.array([self.inputs.index(name) for name in varying], dtype=np.int64),
            columns=columns,
            solved_field=-1 if solve_for is None else self.inputs.index(solve_for),
            low=float(low),
            high=float(high),
            # Lines whose length is a power of two would all compete for the same cache sets.
            results=np.empty((len(self.outputs) + 1, count // 16 * 16 + 24)),
        )
        self._share_out(rows, count)
        *results, solved = rows.results[:, :count].reshape(len(rows.results), *shape)
        if solve_for is not None:
            inputs[solve_for] = solved
        return inputs, dict(zip(self.outputs, results, strict=True))

    def _share_out(self, rows: Rows, count: int) -> None:
        def rate_from(start: int) -> None:
            self.rate_batch(self.settings, rows, start, min(start + _ROWS_PER_TASK, count))

        starts = range(0, count, _ROWS_PER_TASK)
        workers = min(_threads.get(), len(starts))
        if workers <= 1:
            for start in starts:
                rate_from(start)
        else:
            with ThreadPoolExecutor(workers) as pool:
                list(pool.map(rate_from, starts))


def geometry_columns(inputs: Mapping[str, Array], shape: tuple[int, ...]) -> dict[str, Array]:
    """The six variables, hub and eye under their JSON keys, with 0 where an input was not a number."""
    with np.errstate(invalid="ignore", over="ignore"):
        columns = {
            **{f"{name}_m": inputs[name] for name in ("r1", "r2", "b2")},
            **{f"{name}_deg": np.degrees(inputs[name]) for name in ("beta1", "beta2")},
            "blades": inputs["blades"],
            "r_hub_m": inputs["r_hub"],
            "r_eye_m": 2 * inputs["r1"] - inputs["r_hub"],
        }
    finite = {key: np.where(np.isfinite(value), value, 0.0) for key, value in columns.items()}
    return {
        key: value if value.shape == shape else np.broadcast_to(value, shape) for key, value in finite.items()
    }


def require_rated(reason: ArrayLike) -> None:
    """Refuse a single geometry that has no result, with the cause and the dimension to change."""
    code = Reason(int(np.asarray(reason).item()))
    if code != Reason.OK:
        raise InputError(f"geometry: {EXPLANATIONS[code]} ({code.name.lower()})")
