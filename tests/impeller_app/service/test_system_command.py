import json

import pytest
from pytest import approx

PLANT = '[system]\nstatic_head = "20 m"\nknown_flow = "50 L/s"\nknown_head = "40 m"\n'
CURVE = "flow [L/s],head [m],speed [rpm]\n0,50,2950\n50,40,2950\n90,17.6,2950\n"
"""Made up: 50 − 4000·Q², against the plant's 20 + 8000·Q²."""
DUTY = '[duty]\nflow = "60 L/s"\nspeed = "2950 rpm"\n'


@pytest.fixture
def system(run, written):
    def system(*flags, plant=PLANT, curve=CURVE):
        return run("system", written(plant, "plant.toml"), "--pump", written(curve, "curve.csv"), *flags)

    return system


@pytest.mark.parametrize(
    ("flags", "flow_squared"),
    [
        ((), 30 / 12_000),
        (("--parallel", 2), 30 / 9000),
        (("--series", 2), 80 / 16_000),
        (("--speed", "2360 rpm"), 12 / 12_000),
    ],
)
def test_a_curve_in_a_system(system, flags, flow_squared):
    assert system("--json", *flags).json["point"]["flow_m3_s"] ** 2 == approx(flow_squared, rel=1e-3)


def test_size_takes_its_head_and_npsh_from_the_system(run, written):
    spec = written(DUTY + PLANT + 'suction_level = "2 m"\nknown_suction_loss = "0.5 m"', "plant.toml")
    duty = run("size", spec, "--json").json["duty"]
    assert (duty["head_m"], duty["npsh_available_m"]) == approx((48.8, 12.112 - 0.72), rel=1e-3)
    assert run("size", spec, "--head", "45 m", "--json").json["duty"]["head_m"] == 45


def test_design_takes_them_too_and_carries_the_system_along(run, written, tmp_path):
    search = 'suction_level = "2 m"\n[search]\npopulation = 24\ngenerations = 10\n'
    spec = written(DUTY + PLANT + search, "plant.toml")
    duty = run("design", spec, "--no-cad", "--out", tmp_path / "pump", "--json").json["duty"]
    assert (duty["head_m"], duty["npsh_available_m"]) == approx((48.8, 12.112), rel=1e-3)
    point = run("system", tmp_path / "pump", "--json").json["point"]
    assert point["flow_m3_s"] == approx(0.06, rel=5e-3) and point["npsh_margin_m"] > 0


def test_a_design_from_its_folder(run, written, tmp_path):
    spec = written(DUTY + PLANT, "plant.toml")
    assert run("size", spec, "--out", tmp_path / "pump").status == 0
    point = run("system", spec, "--pump", tmp_path / "pump", "--json").json["point"]
    assert point["flow_m3_s"] == approx(0.06, rel=1e-3)


def test_the_example(run, examples, tmp_path):
    outcome = run("system", examples / "service" / "cooling-water.toml", "--out", tmp_path)
    assert "200 m3/h" in outcome.out and "by trim" in outcome.out
    found = json.loads((tmp_path / "system.json").read_text(encoding="utf-8"))
    assert found["energy"]["saving"]["cost"] > 0
    assert (tmp_path / "system.png").read_bytes().startswith(b"\x89PNG")


def test_no_operating_point_is_drawn_and_no_plot_is_replaced(system, tmp_path):
    plot, plant = tmp_path / "plot.svg", PLANT.replace("20 m", "55 m").replace("40 m", "60 m")
    assert "No operating point" in system("--plot", plot, plant=plant).out
    drawn = plot.read_bytes()
    assert system("--plot", plot).status == 2 and plot.read_bytes() == drawn


def test_one_of_several_pumps_by_name(system):
    rows = CURVE.splitlines()[1:]
    curve = "pump,flow [L/s],head [m],speed [rpm]\n" + "".join(f"{n},{row}\n" for n in "AB" for row in rows)
    assert "choose with --name: A, B" in system(curve=curve).err
    assert system("--name", "B", "--json", curve=curve).json["point"]["pumps"][0]["name"] == "B"


@pytest.mark.parametrize(
    ("plant", "words"),
    [
        (DUTY, "system.static_head: missing"),
        (PLANT + "pumsp = 2", "did you mean 'pumps'"),
        (PLANT + 'loads = [{ flow = "1 L/s" }]', "system.loads[1].hours"),
        (PLANT + '[[system.suction_pipes]]\nlength = "1 m"\ndiameter = "50 m"', "suction_pipes[1].diameter"),
    ],
)
def test_bad_systems(system, plant, words):
    outcome = system(plant=plant)
    assert outcome.status == 2 and words in outcome.err


def test_a_flag_that_would_do_nothing_is_refused(system):
    outcome = system("--flow", "40 L/s")
    assert outcome.status == 2 and "--wanted-flow" in outcome.err


def test_a_model_without_curves_is_refused(run, written):
    outcome = run("system", written(DUTY + PLANT, "plant.toml"), "--model", "zacur2003")
    assert outcome.status == 2 and "gives no curves" in outcome.err
