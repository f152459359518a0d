"""The pump in service: what `impeller.system`, `impeller.compare` and `impeller.turbine` take and give."""

from typing import TYPE_CHECKING

from impeller.lazy import lazy_exports
from impeller.service.piping import Pipe
from impeller.service.plant import Load, System
from impeller.service.rig import Rig
from impeller.service.site import Site

if TYPE_CHECKING:
    from impeller.service.comparison import Comparison
    from impeller.service.curve import PumpCurve
    from impeller.service.operation import Operation
    from impeller.service.readings import Readings
    from impeller.service.turbine_methods import BestPoint
    from impeller.service.turbine_study import TurbineStudy
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "comparison": ["Comparison"],
            "curve": ["PumpCurve"],
            "operation": ["Operation"],
            "readings": ["Readings"],
            "turbine_methods": ["BestPoint"],
            "turbine_study": ["TurbineStudy"],
        },
    )

__all__ = [
    "BestPoint",
    "Comparison",
    "Load",
    "Operation",
    "Pipe",
    "PumpCurve",
    "Readings",
    "Rig",
    "Site",
    "System",
    "TurbineStudy",
]
