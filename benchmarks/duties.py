"""Duties of a given specific speed, for the model's fit and its validation."""

from collections.abc import Sequence
from itertools import product

from impeller import RPM, Duty


def duty_at(flow_m3_h: float, nq: float, rpm: float) -> Duty:
    """The duty whose head gives this specific speed."""
    flow = flow_m3_h / 3600
    return Duty(flow=flow, head=(rpm * flow**0.5 / nq) ** (4 / 3), speed=rpm * RPM)


def grid(flows_m3_h: Sequence[float], specific_speeds: Sequence[float], speeds: int = 1) -> list[Duty]:
    """Each pair at the fastest motor `speeds` that keep the head under 140 m and NPSH3 under about 12 m."""
    duties = []
    for flow, nq in product(flows_m3_h, specific_speeds):
        candidates = [duty_at(flow, nq, rpm) for rpm in (2900, 1450, 980, 735, 490) if rpm * flow**0.5 < 78e3]
        duties += [duty for duty in candidates if duty.flow_and_head()[1] <= 140][:speeds]
    return duties
