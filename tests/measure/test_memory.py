"""A measurement that would take over 4 GB is refused before it starts."""

import re
import tracemalloc

import pytest

import painleve_stokes as ps
from painleve_stokes.measure import borel_plane, costs, large_order
from painleve_stokes.tasks import pool
from painleve_stokes.transseries.rounded import rounded_bytes, rounded_sectors


class Started(Exception):
    pass


@pytest.fixture
def no_work(monkeypatch):
    def start(*_arguments, **_options):
        raise Started

    monkeypatch.setattr(pool, "run", start)
    monkeypatch.setattr(large_order, "prepare", start)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("order", lambda size: borel_plane.measure("PII", size, [20, 5])),
        ("order", lambda size: borel_plane.scan(ps.PI, size, 30, 50)),
        ("g", lambda size: large_order.measure("PI", [size], [10], 50)),
        ("terms", lambda size: large_order.measure("PII", [50], [9], size)),
        ("terms", lambda size: large_order.predictions("PI", 9, [50], min, [size])),
    ],
)
def test_the_refusal_names_the_most_that_fits(no_work, name, call):
    with pytest.raises(ValueError, match="limit is 4 GB") as refusal:
        call(5000)
    most = int(re.search(rf"At most {name}=(\d+)", str(refusal.value))[1])
    with pytest.raises(Started):
        call(most)
    with pytest.raises(ValueError, match="GB"):
        call(most + 1)


def test_one_number_is_refused_with_the_digits_that_fit(no_work, monkeypatch):
    monkeypatch.setattr(costs, "MOST_BYTES", 3e7)
    with pytest.raises(ValueError, match=r"GB\. Try .*digits=\d+"):
        ps.measure_stokes_number("PI", 1, 4, "jump", digits=120)


@pytest.mark.parametrize("name", ["PI", "PII", "PII(1/4)"])
def test_the_model_covers_the_memory_that_is_taken(name):
    eq = ps.equations.resolve(name)
    tracemalloc.start()
    rounded_sectors(eq, [(3, 1, 100), (3, 3, 100)], 900)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < rounded_bytes(eq, [(3, 1), (3, 3)], 100, 900) < 3 * peak
