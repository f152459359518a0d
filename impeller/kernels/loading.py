"""Velocities on the two sides of a blade, along the mean line.

The flow follows the blade, except near its ends: it enters without swirl, and leaves with the slip and with
no load on the trailing edge. Across the channel the velocity is linear (Zacur 3.25). The end laws are ours.
"""

import math

import numpy as np

from impeller.constants import Array
from impeller.kernels.blockage import blade_gap
from impeller.kernels.jit import entry_point, kernel
from impeller.kernels.passage import leading_edge, mean_cot_beta, meridional_channel, station

INPUTS = ("r_hub", "r1", "r2", "b2", "beta1", "beta2", "blades", "blade_thickness", "cylindrical", "speed")
"""The lines of `pumps`, followed by the flow through the impeller and the r·cu at its outlet."""
PROFILE_KEYS = ("length_m", "r_m", "beta_deg", "w_mean_m_s", "w_pressure_m_s", "w_suction_m_s")


@kernel
def _slope(values: Array, along: Array, j: int) -> float:
    before, after = max(j - 1, 0), min(j + 1, values.size - 1)
    return float((values[after] - values[before]) / (along[after] - along[before]))


@entry_point
def blade_profiles(pumps: Array, profiles: Array) -> None:
    """Fill `profiles[key, pump, station]` for `PROFILE_KEYS`, at stations from leading to trailing edge."""
    count = profiles.shape[2]
    meridional, open_pitch, momentum = np.empty(count), np.empty(count), np.empty(count)
    for i in range(pumps.shape[0]):
        r_hub, r1, r2, b2, beta1, beta2, blades, thickness, cylindrical, speed, flow, leaving = pumps[i]
        length, radius = profiles[0, i], profiles[1, i]
        channel = meridional_channel(r_hub, 2 * r1 - r_hub, r2, b2)
        start = leading_edge(channel, 0.5, cylindrical > 0)
        cot_beta1, cot_beta2, last_rate = 1 / math.tan(beta1), 1 / math.tan(beta2), 0.0
        for j in range(count):
            x = j / (count - 1)
            point = station(channel, start + (1 - start) * x, 0.5)
            cot_beta = mean_cot_beta(cot_beta1, cot_beta2, x)
            csc_beta = math.sqrt(1 + cot_beta * cot_beta)
            rate = (1 - start) * point.stretch * csc_beta / (count - 1)
            length[j], last_rate = length[j - 1] + 0.5 * (rate + last_rate) if j else 0.0, rate
            gap = blade_gap(point.r, 1 / csc_beta, blades, thickness)
            open_pitch[j] = gap * csc_beta / point.r
            meridional[j] = flow * (gap + thickness) / (gap * point.area)
            momentum[j] = point.r * (speed * point.r - meridional[j] * cot_beta)
            radius[j], profiles[2, i, j] = point.r, 90 - math.degrees(math.atan(cot_beta))

        whole, jolt, deficit = length[-1], momentum[0], momentum[-1] - leaving
        exponent = max(whole * _slope(momentum, length, count - 1) / deficit, 1.0) if deficit > 0 else 1.0
        for j in range(count):
            share = length[j] / whole
            slipped = deficit * share ** (exponent - 1)
            turning = _slope(momentum, length, j) + (6 * jolt * (1 - share) ** 5 - exponent * slipped) / whole
            swirl = (momentum[j] - jolt * (1 - share) ** 6 - slipped * share) / radius[j]
            mean = math.sqrt(meridional[j] ** 2 + (speed * radius[j] - swirl) ** 2)
            half_loading = 0.5 * open_pitch[j] * turning
            profiles[3, i, j], profiles[4, i, j] = mean, mean - half_loading
            profiles[5, i, j] = mean + half_loading
