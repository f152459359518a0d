import math
from types import SimpleNamespace

import pytest

import impeller
from benchmarks import cad_gauges as gauges
from geometry_export import CadOptions, export

NAME = "P-1 O'Neil \\X2\\0041\\X0\\ é 泵 🙂 '); #1=X(); 50%%c ^J\n0\nEOF"


@pytest.fixture(scope="session")
def spec():
    """With balance holes, and a name full of what STEP and DXF take for codes."""
    return impeller.Spec(
        impeller.Duty(flow=200 / 3600, speed=2950 * impeller.RPM),
        impeller.Geometry(
            r1=0.037, r2=0.1, b2=0.022, beta1=math.radians(32), beta2=math.radians(24), blades=5
        ),
        build=impeller.Build.of_class("process", shaft_diameter=0.032, blade_thickness=0.004, ring_gap=3e-4),
        volute=impeller.Volute(throat_area=0.005, outlet_diameter=0.1),
        name=NAME,
    )


@pytest.fixture(scope="session")
def result(spec):
    return impeller.analyze(spec)


@pytest.fixture(scope="session")
def exported(result, tmp_path_factory):
    """Every format of one pump, and its solids as they read back."""
    folder = tmp_path_factory.mktemp("cad")
    options = CadOptions(material="bronze", casing_material="cast_iron", test_pressure=16e5)
    written = export(result, folder, "all", options)
    names = ("impeller", "volute", "cover", "impeller_fluid", "volute_fluid")
    solids = {name: gauges.read_solid(folder / f"{name}.step") for name in names}
    return SimpleNamespace(folder=folder, options=options, written=written, solids=solids, pump=result.pump)
