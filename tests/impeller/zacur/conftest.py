"""The 2003 method once more, plainly and finely resolved. It shares no code with the kernel."""

import numpy as np
import pytest

from impeller import RPM, Duty, Fluid, Spec

G, RHO, NU, OMEGA, T, DISCS, GAP = 9.81, 1000.0, 1e-6, 3000 * RPM, 5e-3, 15e-3, 1e-4
MIDDLES = (np.arange(2000) + 0.5) / 2000


def finely_resolved(r1, r2, b2, beta1, beta2, z):
    """Angles from the meridian. Even stations, plain fixed-point loops and differences for slopes."""
    eye, u2 = 2 * r1, OMEGA * r2
    a1 = np.pi * eye**2 - z * T * eye
    through, sigma = OMEGA * r1 * a1 / np.tan(beta1), 1 - np.pi * np.cos(beta2) / z

    def along(x):
        r, area = r1 + (r2 - r1) * x, a1 + (a2 - a1) * x
        cm, cu, delta = through / area, r2 * cu2 * (1 - np.cos(np.pi * x)) / (2 * r), layer * x ** (6 / 7)
        beta = np.arctan((OMEGA * r - cu / (1 + (sigma - 1) * x)) / cm)
        half_width = (area / (2 * np.pi * r - z * (T + delta / 8)) + delta / 8) / 2
        return r, beta, np.hypot(cm, OMEGA * r - cu), half_width

    layer, last = 0.0, 1.0
    while abs(layer - last) > 1e-10 * layer:
        a2 = (2 * np.pi * r2 - z * (T + layer / 8)) * (b2 - layer / 8)
        cu2 = sigma * (u2 - through / a2 * np.tan(beta2))
        length = np.pi / 2 * (r2 - r1) * np.mean(1 / np.cos(along(1 - np.cos(np.pi / 2 * MIDDLES))[1]))
        mean = along(np.array([0.0, 1.0]))[2].mean()
        last, layer = layer, 0.16 * (NU / (mean * length)) ** (1 / 7) * length

    x = MIDDLES ** (7 / 3)  # crowded toward the singular end
    r, _, _, b = along(x)
    pitch = 2 * np.pi * r / z - T
    stress = 0.013 * (NU / (length * x * mean)) ** (1 / 7) * mean**2
    hc = length / G * np.mean(stress * (pitch + b) / (pitch * b) * 7 / 3 * MIDDLES ** (4 / 3))

    euler, leak, last = u2 * cu2 / G, 0.0, 1.0
    while abs(leak - last) > 1e-12 * leak:
        h2 = (euler - z * hc) * through / (through - leak)
        last, leak = leak, 0.8 * 2 * np.pi * eye * GAP * np.sqrt(2 * G * (h2 - u2**2 / (8 * G)))
    flow = through - leak
    rg = (flow + np.sqrt(flow**2 + 4 * 1.1 * np.pi * r2**2 * cu2 * flow)) / (2 * np.pi * r2 * cu2)
    section = rg * MIDDLES  # ξ = 2π·MIDDLES²
    wetted = 4 * np.pi**2 * np.mean(section * (1.1 * r2 + section) * 2 * MIDDLES) - 2 * np.pi * r2 * b2
    hd = 0.5 * 0.0038 * (flow / (np.pi * rg**2)) ** 3 * wetted / (G * flow)
    power = RHO * G * through * euler + 3.2e-3 * RHO * OMEGA**3 * r2**4 * (r2 + 2.5 * DISCS)

    x = np.concatenate([[1e-7], MIDDLES[1:] ** 2, [1 - 1e-7]])
    r, beta, w, b = along(x)
    rise = (along(x + 5e-8)[1] - along(x - 5e-8)[1]) / (1e-7 * (r2 - r1))
    curvature = (np.tan(beta) / r + rise) * np.cos(beta)
    torque_rise = through * r2 * cu2 * np.pi / 2 * np.sin(np.pi * x) / (r2 - r1)
    pressure_side = w - torque_rise / (2 * z * r * 2 * b * np.sqrt(1 - (1 - x) ** 2) * w)
    return {
        "flow_m3_s": flow,
        "head_m": h2 - hd,
        "efficiency": RHO * G * flow * (h2 - hd) / power,
        "shaft_power_w": power,
        "leakage_m3_s": leak,
        "channel_head_loss_m": hc,
        "boundary_layer_m": layer,
        "throat_area_m2": np.pi * rg**2,
        "npsh3_m": (through / a1) ** 2 * (1 + 1.1 / np.cos(beta1) ** 2) / (2 * G),
        "curvature_margin": max((r * curvature).min(), -(r * curvature).max()),
        "pressure_side_margin": (pressure_side / w).min(),
    }


@pytest.fixture(scope="session")
def reference():
    return finely_resolved


@pytest.fixture(scope="session")
def thesis_spec():
    """The thesis's speed and water, which is 97,225 Pa from boiling."""
    water = Fluid(density=RHO, viscosity=RHO * NU, vapour_pressure=4100)
    return Spec(Duty(speed=OMEGA), fluid=water, model="zacur2003")
