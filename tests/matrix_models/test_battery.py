"""A small part of benchmarks/matrix_battery.py."""

import runpy
from pathlib import Path


def test_the_errors_of_sums_and_measurements_cover_the_truth():
    battery = runpy.run_path(Path(__file__).parents[2] / "benchmarks/matrix_battery.py")
    families = battery["tally"](6, seed=2).values()
    assert not any(verdicts["missed"] for verdicts in families)
    assert sum(verdicts["covered"] for verdicts in families) >= 10
