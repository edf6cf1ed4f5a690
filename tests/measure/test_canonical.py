import mpmath

from painleve_stokes.measure.canonical import scan


def test_every_trial_has_an_honest_error(precise, eq):
    true = (
        -1j
        / mpmath.sqrt(mpmath.pi)
        * (mpmath.root(3, 4) / 2 if eq.degree == 2 else mpmath.sqrt(0.5))
    )
    trials = scan(eq, 100, digits=40)
    assert max(trial.constant.digits for trial in trials) >= 19
    for trial in trials:
        missed = abs(trial.constant.value - true)
        assert missed <= trial.constant.error <= 1e5 * missed
