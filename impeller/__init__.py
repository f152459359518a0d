"""The physics of a centrifugal pump. SI throughout: speeds in rad/s, angles in radians from the tangent."""

from typing import TYPE_CHECKING

from impeller.build import Build
from impeller.constants import RPM
from impeller.errors import InfeasibleError, InputError
from impeller.fluid import Fluid, water
from impeller.lazy import lazy_exports
from impeller.pump import Pump
from impeller.result import Result
from impeller.spec import Duty, Geometry, Spec, Volute

if TYPE_CHECKING:
    from impeller.blade_to_blade.solution import solve_flow
    from impeller.kernels.reasons import Reason
    from impeller.models import analyze, evaluate, size
    from impeller.service.comparison import compare
    from impeller.service.operation import system
    from impeller.service.turbine_study import turbine
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "blade_to_blade.solution": ["solve_flow"],
            "kernels.reasons": ["Reason"],
            "models": ["analyze", "evaluate", "size"],
            "service.comparison": ["compare"],
            "service.operation": ["system"],
            "service.turbine_study": ["turbine"],
        },
    )

__all__ = [
    "RPM",
    "Build",
    "Duty",
    "Fluid",
    "Geometry",
    "InfeasibleError",
    "InputError",
    "Pump",
    "Reason",
    "Result",
    "Spec",
    "Volute",
    "analyze",
    "compare",
    "evaluate",
    "size",
    "solve_flow",
    "system",
    "turbine",
    "water",
]
