"""The slow operations of a kernel: how many its source carries out, and what one costs on this processor."""

import dis
import math
import sys
import time
from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

import numba

import impeller.kernels

KINDS = DIVISIONS, ROOTS, POWERS = ("Divisions", "Square roots", "Powers, logarithms, angles")

_KERNELS = str(Path(impeller.kernels.__file__).parent)
_CALLS = dict.fromkeys(("sqrt", "hypot"), ROOTS) | dict.fromkeys(
    ("pow", "cbrt", "exp", "expm1", "log", "log10", "log1p", "sin", "cos", "tan", "tanh", "asin", "acos",
     "atan", "atan2"),
    POWERS,
)  # fmt: skip


@cache
def _slow_instructions(code: CodeType) -> dict[int, str]:
    """By offset. Division by a literal and a literal whole power are compiled to multiplications."""
    found = {}
    for before, instruction in pairwise(dis.get_instructions(code)):
        literal = before.argval if before.opname in ("LOAD_CONST", "LOAD_SMALL_INT") else None
        operator = instruction.argrepr if instruction.opname == "BINARY_OP" else ""
        if operator in ("/", "/=") and literal is None:
            found[instruction.offset] = DIVISIONS
        elif operator in ("**", "**=") and not isinstance(literal, int):
            found[instruction.offset] = ROOTS if literal == 0.5 else POWERS
    return found


def count_operations(work: Callable[[], object]) -> Counter[str]:
    """What the kernels do for `work`, with the JIT off. The compiler saves some that are repeated."""
    counts: Counter[str] = Counter()

    def on_step(frame: FrameType, event: str, _: object) -> Any:
        if not frame.f_code.co_filename.startswith(_KERNELS):
            return None
        frame.f_trace_opcodes = True
        if event == "opcode" and (kind := _slow_instructions(frame.f_code).get(frame.f_lasti)):
            counts[kind] += 1
        return on_step

    def on_call(frame: FrameType, event: str, function: Any) -> None:
        if (
            event == "c_call"
            and function.__name__ in _CALLS
            and frame.f_code.co_filename.startswith(_KERNELS)
        ):
            counts[_CALLS[function.__name__]] += 1

    sys._getframe().f_trace_opcodes = True  # Python 3.12 wants this before the trace is set
    sys.settrace(on_step)
    sys.setprofile(on_call)
    try:
        work()
    finally:
        sys.setprofile(None)
        sys.settrace(None)
    return counts


def nanoseconds_each(steps: int = 5_000_000) -> dict[str, float]:
    """In a chain where each needs the last one's result, less the addition that keeps the chain going."""

    def per_step(operation: Callable[[float], float]) -> float:
        compiled = numba.njit(operation, error_model="numpy")

        @numba.njit
        def chain(x: float, count: int) -> float:
            for _ in range(count):
                x = compiled(x) + 0.7
            return x

        def once() -> float:
            start = time.process_time()
            chain(1.3, steps)
            return (time.process_time() - start) / steps * 1e9

        return min(once() for _ in range(4))

    operations = {DIVISIONS: lambda x: 1.7 / x, ROOTS: lambda x: math.sqrt(x), POWERS: lambda x: x**0.3}
    addition = per_step(lambda x: x)
    return {kind: per_step(operation) - addition for kind, operation in operations.items()}
