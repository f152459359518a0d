import pytest


def test_the_worked_example_of_the_thesis_with_its_charts(run, examples, tmp_path):
    sized = run("size", examples / "zacur2003.toml", "--out", tmp_path, "--json").json
    assert sized["steps"]["theoretical_head_m"] == pytest.approx(42.55, abs=0.005)
    assert sized["geometry"]["b2_m"] == pytest.approx(0.0373, rel=2e-3)
    assert sized["geometry"]["beta2_deg"] == pytest.approx(90 - 76, abs=0.1)
    assert (tmp_path / "charts.png").read_bytes().startswith(b"\x89PNG")
    assert run("analyze", tmp_path, "--json").json["point"] == sized["point"]


def test_the_steps_are_printed_with_what_was_trimmed(run, examples):
    assert "trimmed" not in run("size", examples / "zacur2003.toml").out
    shown = run("size", examples / "duty.toml", "--model", "zacur2003").out
    assert "Steps of the method" in shown
    assert shown.count("trimmed") == 1


def test_a_misspelt_reading_is_not_ignored(run, examples, written):
    outcome = run(
        "size", written((examples / "zacur2003.toml").read_text().replace("velocity_r", "velocty_r"))
    )
    assert outcome.status == 2
    assert "did you mean 'velocity_ratio'" in outcome.err


def test_the_pump_of_the_thesis_is_exported_at_its_size(run, examples, written, tmp_path):
    from cadquery import importers

    sized = written(run("size", examples / "zacur2003.toml", "--json").out, "result.json")
    assert run("export", sized, "--out", tmp_path / "cad").status == 0
    (solid,) = importers.importStep(str(tmp_path / "cad/impeller.step")).solids().vals()
    assert solid.BoundingBox().xlen == pytest.approx(180, abs=0.1)
