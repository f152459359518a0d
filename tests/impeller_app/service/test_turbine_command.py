import csv

import pytest
from pytest import approx

PUMP = "--flow", "50 L/s", "--head", "20 m", "--speed", "1450 rpm", "--efficiency", "78 %"
SITE = '[site]\ngross_head = "35 m"\nknown_flow = "100 L/s"\nknown_loss = "6 m"\n'


def test_a_catalogue_pump_on_a_site(run, written):
    found = run("turbine", written(SITE, "site.toml"), *PUMP, "--json").json
    assert len(found["methods"]) == 8
    best = found["methods"]["stepanoff"]
    assert (best["flow_m3_s"], best["head_m"]) == approx((0.05 / 0.78**0.5, 20 / 0.78))
    assert found["site"]["free_speed"]["point"]["speed_rpm"] == approx(1499.6, rel=2e-4)


def test_a_design(run, examples):
    spec = examples / "service" / "tested-pump.toml"
    best = run("analyze", spec, "--json").json["bep"]
    found = run("turbine", spec, "--json").json["methods"]["mcclaskey"]
    assert found["head_m"] == approx(best["head_m"] / best["efficiency"])


def test_a_curve(run, examples):
    assert "best at 200 m3/h, 41.6 m" in run("turbine", examples / "service" / "made-up-curve.csv").out


@pytest.mark.parametrize(
    "record",
    [
        "flow_from [L/s],flow_to [L/s],share [%]\n40,60,25\n70,90,75\n",
        "flow [L/s],hours\n50,2190\n80,6570\n",
        "day,flow [L/s]\n1,80\n2,50\n3,80\n4,\n5,80\n",
    ],
)
def test_each_form_of_record(run, written, record):
    found = run(
        "turbine", *PUMP, "--gross-head", "30 m", "--record", written(record, "flows.csv"), "--json"
    ).json
    year = found["site"]["fixed_speed"]["year"]["record"]
    assert (year["flow_m3_s"], year["share"]) == (approx([0.05, 0.08]), approx([0.25, 0.75]))


def test_classes_of_flow_are_not_taken_for_equal(run, written):
    record = written("flow_from [L/s],flow_to [L/s],count\n40,60,1\n70,90,9\n", "flows.csv")
    outcome = run("turbine", *PUMP, "--gross-head", "30 m", "--record", record)
    assert outcome.status == 2 and "share" in outcome.err


def test_the_example_gives_a_shortlist_and_a_duty(run, examples, tmp_path):
    folder = examples / "service"
    outcome = run(
        "turbine", folder / "water-main.toml", "--catalogue", folder / "made-up-pumps.csv", "--out", tmp_path
    )
    assert "impeller design --flow" in outcome.out
    with (tmp_path / "shortlist.csv").open(encoding="utf-8", newline="") as file:
        energies = [float(row["energy_kwh"]) for row in csv.DictReader(file)]
    assert len(energies) == 7 and energies == sorted(energies, reverse=True)
    assert run("size", tmp_path / "duty.toml", "--json").json["duty"]["speed_rpm"] == 1520


def test_a_duty_from_flags_alone(run):
    found = run(
        "turbine", "--gross-head", "70 m", "--site-flow", "20 L/s", "--speed", "3000 rpm", "--json"
    ).json
    best = found["duty"]["turbine"]
    assert (best["flow_m3_s"], best["head_m"]) == approx((0.02, 70), rel=0.01)
    assert found["duty"]["head_m"] < 70 and any("unconfirmed" in warning for warning in found["warnings"])


def test_both_plots_of_a_site(run, written, tmp_path):
    outcome = run(
        "turbine", written(SITE + 'flow = "65 L/s"', "site.toml"), *PUMP, "--plot", tmp_path / "t.svg"
    )
    assert "Energy a year" in outcome.out
    assert sorted(path.name for path in tmp_path.glob("*.svg")) == ["t-year.svg", "t.svg"]


def test_a_bad_pump_does_not_cost_the_others(run, written):
    pumps = "name,flow [L/s],head [m],speed [rpm],efficiency [%]\nbad,50,20,1450,7\ngood,50,20,1450,78\n"
    outcome = run("turbine", "--gross-head", "30 m", "--catalogue", written(pumps, "pumps.csv"), "--json")
    assert [pump["name"] for pump in outcome.json["shortlist"]] == ["good"]
    assert "line 2: efficiency" in outcome.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ((), "expected a design"),
        ((*PUMP[:-1], "78"), '"78 %"'),
        (PUMP[2:], "duty.flow"),
        (("--gross-head", "70 m", *PUMP[:2], *PUMP[4:6]), "--site-flow"),
        ((*PUMP, "--record", "flows.csv"), "site.gross_head"),
    ],
)
def test_bad_input(run, flags, words):
    outcome = run("turbine", *flags)
    assert outcome.status == 2 and words in outcome.err
