"""A small part of each battery in benchmarks/."""

from collections import Counter

import battery
import pytest
import short_series
import singularities

import painleve_stokes as ps


def tally(module, seed, count):
    return Counter(fault for _, case in module.cases(seed, count) for fault in module.faults(case))


def test_some_sums_of_every_family():
    found = tally(battery, 7, 60)
    assert found["refused"] == found["100× too small"] == 0
    assert found["not covered"] <= 1
    assert found["1e5× too large"] <= 5
    assert found["infinite"] <= 12


def test_some_singularities_of_every_family():
    found = tally(singularities, 7, 16)
    assert found["not covered"] == 0
    assert found["no A"] <= 5


def test_some_short_series_of_every_family():
    found = tally(short_series, 7, 100)
    assert found["not covered"] <= 3
    assert found["1000× too large"] <= 10


@pytest.mark.parametrize(
    ("seed", "number"),
    [
        pytest.param(2, 183, id="a narrow pair that no fit locates"),
        pytest.param(2, 346, id="a weak singularity with no pole"),
        pytest.param(2, 434, id="a pair behind a cut of real poles"),
        pytest.param(0, 41, id="fits whose spare zeros are noise"),
    ],
)
def test_hard_sums(seed, number):
    case = battery.case_of(list(battery.FAMILIES)[number % 10], seed, number)
    assert set(battery.faults(case)) <= {"infinite"}


@pytest.mark.parametrize(
    ("seed", "number"), [(4, 504), (2026, 34), (2026, 704), (11, 3204), (77, 90), (77, 124)]
)
def test_a_pair_close_behind_a_singularity_is_allowed_for(seed, number):
    case = battery.case_of("pairs behind a real singularity", seed, number)
    assert "100× too small" not in battery.faults(case)


def test_the_battery_sees_a_sum_on_the_wrong_side(monkeypatch):
    case = battery.Case((battery.Term(0.3, 0.45, 1),), 0.2, +1, 30)
    right = ps.borel_sum
    monkeypatch.setattr(ps, "borel_sum", lambda c, x, side, **k: right(c, x, -side, **k))
    assert battery.faults(case) == ["not covered", "100× too small"]
