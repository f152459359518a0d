"""The design-point method of Zacur's thesis of 2003: the citable reference and the teaching model."""

from typing import TYPE_CHECKING

from impeller.lazy import lazy_exports

if TYPE_CHECKING:
    from impeller.zacur.charts import design_charts
    from impeller.zacur.ideal import ideal_pump, ideal_width_ratio
    from impeller.zacur.sizing import ChartReadings, size_by_steps
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "charts": ["design_charts"],
            "ideal": ["ideal_pump", "ideal_width_ratio"],
            "sizing": ["ChartReadings", "size_by_steps"],
        },
    )

__all__ = ["ChartReadings", "design_charts", "ideal_pump", "ideal_width_ratio", "size_by_steps"]
