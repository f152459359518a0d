import pytest

import impeller
from impeller import RPM, Duty, Spec


@pytest.fixture(scope="session")
def sized():
    return impeller.size(Spec(Duty(flow=200 / 3600, head=40, speed=2950 * RPM)))
