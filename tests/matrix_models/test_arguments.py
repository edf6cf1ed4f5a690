"""Bad input gets an error that names its cause."""

import pickle

import pytest

import painleve_stokes as ps

MODEL = ps.quartic_model("1/4")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        *(((t,), "0 < λt < 1/2") for t in (0, -0.1, 0.5, 3, "0.1+0.1i")),
        ((0.3, 2), "0 < λt < 1/2"),
        (("1e-200",), "too near an end"),
        ((-0.1, -1), "coupling must be real and positive"),
        ((0.1, 0), "coupling must be real and positive"),
        ((float("nan"),), "t is 'nan'"),
        (("a third",), "t is 'a third'"),
    ],
)
def test_a_bad_t_or_coupling(arguments, message):
    with pytest.raises(ValueError, match=message):
        ps.quartic_model(*arguments)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MODEL.sector(-1, 0), "n must be at least 0"),
        (lambda: MODEL.sector(1, 1, log_power=1), r"log_power in sector \(1,1\) must be at most 0"),
        (lambda: MODEL.sector(1, 0, terms=10**6), "terms must be at most"),
        (lambda: MODEL.stokes_number(0, 0), "ell must not be 0"),
        (lambda: MODEL.recurrence_coefficient(0), "N must be at least 1"),
        (lambda: MODEL.recurrence_coefficient(2.5), "N must be an integer"),
        (lambda: MODEL.partition_function(3, "up"), "side is 'up'"),
        (lambda: MODEL.sum_recurrence_coefficient(3, side=0), "change sigma"),
        (lambda: MODEL.sum_partition_function(1, sigma=1000), "sigma too large"),
    ],
)
def test_a_bad_argument(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_model_and_its_sectors_pickle():
    assert pickle.loads(pickle.dumps((MODEL, MODEL.sector(2, 1)))) == (MODEL, MODEL.sector(2, 1))
