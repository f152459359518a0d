"""The pumped liquid."""

from dataclasses import dataclass
from functools import cache

from impeller.constants import ATMOSPHERE, ZERO_CELSIUS
from impeller.errors import require_between


@dataclass(frozen=True)
class Fluid:
    """A Newtonian liquid: kg/m³, dynamic viscosity in Pa·s, Pa. `temperature` (K) is set by `water`."""

    density: float
    viscosity: float
    vapour_pressure: float = 0.0
    name: str = "liquid"
    temperature: float | None = None

    def __post_init__(self) -> None:
        require_between("fluid.density", self.density, 50, 20_000, "kg/m3")
        require_between("fluid.viscosity", self.viscosity, 1e-6, 20, "Pa s")
        require_between("fluid.vapour_pressure", self.vapour_pressure, 0, 3e7, "Pa")

    @property
    def kinematic_viscosity(self) -> float:
        """In m²/s."""
        return self.viscosity / self.density


_ROOM_TEMPERATURE = ZERO_CELSIUS + 20
_ROOM_WATER = Fluid(998.2060924679472, 0.0010015968546230219, 2339.214766776897, "water", _ROOM_TEMPERATURE)
"""What `_iapws_water` gives. Most runs need no other, and are spared a quarter of a second of imports."""


def water(temperature: float = _ROOM_TEMPERATURE) -> Fluid:
    """Liquid water by IAPWS at `temperature` in K: at one atmosphere, or just above boiling pressure."""
    return _ROOM_WATER if temperature == _ROOM_TEMPERATURE else _iapws_water(temperature)


@cache
def _iapws_water(temperature: float) -> Fluid:
    from chemicals.iapws import iapws97_region1_rho
    from chemicals.vapor_pressure import Psat_IAPWS
    from chemicals.viscosity import mu_IAPWS

    require_between("fluid.temperature of water", round(temperature - ZERO_CELSIUS, 9), 0, 350, "degC")
    vapour_pressure = Psat_IAPWS(temperature)
    density = iapws97_region1_rho(temperature, max(ATMOSPHERE, vapour_pressure))
    return Fluid(density, mu_IAPWS(temperature, density), vapour_pressure, "water", temperature)
