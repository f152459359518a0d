"""All readings here are made up."""

import tomllib

import pytest
from pytest import approx

CURVE = "flow [L/s],head [m],power [kW],speed [rpm]\n0,50,14,3000\n50,40,24,3000\n90,17.6,32,3000\n"
RIG = '[test]\nsuction_diameter = "150 mm"\ndischarge_diameter = "100 mm"\ngauge_height = "0.3 m"\n'


@pytest.fixture
def compare(run, written):
    def compare(readings, *flags):
        files = written(CURVE, "curve.csv"), written(readings, "test.csv")
        return run("compare", *files, "--rig", written(RIG, "rig.toml"), *flags)

    return compare


def test_raw_readings_against_a_curve(compare):
    header = "Speed (rpm);Flow (L/s);Suction pressure (barg);Discharge pressure (kPa);Torque (N m)\n"
    (point,) = compare(header + "2400;40;-0,2;230;55\n", "--json").json["points"]
    assert (point["head_m"], point["efficiency"]) == approx((26.9 * 1.25**2, 0.762), rel=3e-4)


def test_a_row_of_dashes_is_no_reading(compare):
    found = compare("flow [L/s],head [m]\n-,-\n50,40\n", "--json").json
    assert len(found["points"]) == 1 and not any("left out" in warning for warning in found["warnings"])


def test_a_failed_grade_is_a_result_and_not_an_error(compare):
    readings = "flow [L/s],head [m]\n30,44.7\n50,38.3\n70,28.7\n"
    duty = "--flow", "50 L/s", "--head", "40 m"
    outcome = compare(readings, *duty, "--grade", "1b")
    assert outcome.status == 0 and "1B: FAILED" in outcome.out and "Grades met: 2B, 3B" in outcome.out


def test_the_example_calibrates_the_next_design(run, examples, written, tmp_path):
    files = (examples / "service" / name for name in ("tested-pump.toml", "made-up-readings.csv"))
    found = run("compare", *files, "--calibrate", "--out", tmp_path / "test", "--json").json
    errors = found["calibration"]["errors"]
    assert errors["left_out"]["head"] < errors["before"]["head"] / 2
    assert len(found["efficiency_map"]["tested_speeds_rpm"]) == 3
    assert {"compare.png", "compare-map.png", "points.csv"} < {f.name for f in (tmp_path / "test").iterdir()}

    build = (tmp_path / "test" / "build.toml").read_text(encoding="utf-8")
    assert tomllib.loads(build)["build"] == found["calibration"]["build"]
    duty = "--flow", "60 m3/h", "--head", "30 m", "--speed", "2900 rpm", "--json"
    sized = run("size", tmp_path / "test" / "build.toml", *duty).json
    assert sized["spec"]["build"]["slip"] == found["calibration"]["build"]["slip"]


@pytest.mark.parametrize(
    ("readings", "flags", "words"),
    [
        ("flow [L/s],suction_pressure [bara],discharge_pressure [barg]\n40,1,3\n", (), "both gauge"),
        ("flow [L/s],head [m]\n40,42\n", ("--calibrate",), "needs a design"),
        ("flow [L/s],head [m]\n40,42\n", ("--grade", "4B"), "--grade"),
        ("flow [L/s],head [m]\n40,42\n", ("--plot", "plot.jpg"), "--plot"),
        ("flow [L/s],torque [N m]\n40,42\n", (), "expected a head"),
    ],
)
def test_bad_input(compare, readings, flags, words):
    outcome = compare(readings, *flags)
    assert outcome.status == 2 and words in outcome.err
