"""Every kind of check fails when our side is spoiled, and says in words what it compared."""

import html
import re

import flint
import mistune
import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import painleve_stokes as ps
from painleve_stokes import Estimate
from painleve_stokes.report import Report, claims, digits_in_common, recorder, typeset
from painleve_stokes.report.checks import Check

x = sympy.Symbol("x", positive=True)


@pytest.fixture
def shown(monkeypatch):
    """The Markdown and the record of each output."""
    outputs = []
    monkeypatch.setattr(recorder, "show", lambda text, record=None: outputs.append((text, record)))
    return outputs


def near(value, error="1e-25"):
    return Estimate(Estimate.of(value, digits=40).value, mpmath.mpf(error))


def orbit(report, entry):
    rows = [near("118.267572+1394.170845i"), entry, near("-0.002109823+0.001182486i")]
    report.about("PII").check("orbit", [*rows, near("1200.892308+507.758321i"), 1, 2], as_printed=1)


SERIES = x ** sympy.Rational(1, 6) * (
    1 - 17 * x / 96 + 1513 * x**2 / 18432 - 850193 * x**3 / 5308416
)
SETTING = {"order": 800, "digits": 130, "automatic": True}

# How to make a check, a value that passes, and spoiled ones.
KINDS = {
    "exact number": (lambda r, v: r.check("action", v), ps.PI.action, [0, ps.PII.action]),
    "series": (
        lambda r, v: r.about("PII").check("sector-1-0", v, x=x),
        SERIES,
        [0, -SERIES, SERIES + x**5 / 10**30],
    ),
    "indexed": (
        lambda r, v: r.check("structure", {(1, 0): 0, (1, 1): v}),
        near("-1/2"),
        [near(0), near("1/2"), near("-0.50000000000000000001")],
    ),
    "short decimals": (
        orbit,
        near("0.001022+0.001493i"),
        [0, near("0.001"), near("0.001i"), near("0.002+0.001i"), near("0.0004+0.001i")],
    ),
    "correction": (
        lambda r, v: r.check("guessed-integers", v),
        sympy.Rational(-2, 3),
        [0, sympy.Rational(2, 3)],
    ),
    "other convention": (
        lambda r, v: r.check("riccati-residues", {1: v}),
        2 * sympy.I * sympy.sinh(sympy.pi),
        [0, -2 * sympy.I * sympy.sinh(sympy.pi)],
    ),
    "yes or no": (lambda r, v: r.check("singular-axis", v), True, [False]),
    "table of digits": (
        lambda r, v: r.check("estimated-digits", {(1, 0): v, (9, 9): 0}, **SETTING),
        100,
        [0, 99],
    ),
    "second computation": (
        lambda r, v: r.confirm("c", "", [1, v], [1, near("1/3")]),
        near("1/3"),
        [0, near("0.3333"), near("-1/3"), near("1/3i")],
    ),
    "zero": (lambda r, v: r.confirm("c", "", v, 0), near("1e-30"), [near("1e-20"), x, 1]),
    "required digits": (
        lambda r, v: r.confirm("c", "", v, near("1/3"), least=20),
        near("1/3"),
        [near("1/3", "1e-10"), near(0, 1)],
    ),
    "bound": (
        lambda r, v: r.bound("b", "", [1, v], at_least=0.5, at_most=[1, 2]),
        near("1.5"),
        [0, 2.001, near("1.9", "0.2"), near("0.6", "0.2")],
    ),
    "control": (
        lambda r, v: r.control("c", "", v, near("1/3"), most=12),
        near("0.333333333"),
        [near("1/3"), near("0.333333333333333333")],
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_spoiled_value_fails(shown, kind):
    make, right, spoiled = KINDS[kind]
    for value in (right, *spoiled):
        make(Report("PI"), value)
    first, *rest = (record["status"] for _, record in shown)
    assert first in ("reproduced", "corrected")
    assert rest == ["failed"] * len(spoiled)
    for text, _ in shown:
        assert text.count("$") % 2 == 0
        assert not re.search(r"…|allowbreak|\b1 digits|\b0 digits|True|False", text)


@given(st.integers(-30, 3), st.integers(-30, 3), st.integers(-30, 3))
def test_no_comparison_passes_without_a_digit(gap, our_error, their_error):
    ours, theirs = near(f"1e{gap}", f"1e{our_error}") + 1, near(1, f"1e{their_error}")
    records = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(recorder, "show", lambda _, record=None: records.append(record))
        Report().confirm("c", "", ours, theirs)
    if records[0] and records[0]["status"] == "reproduced":
        assert int(records[0]["digits"]) >= 1
        assert max(gap, our_error, their_error) < -2


def test_a_value_is_not_compared_with_itself(shown):
    values = [near(1), near(2)]
    Report().confirm("c", "", values, values)
    assert shown == [("The check `c` is left out: it compares a value with itself.", None)]


def test_values_without_digits_are_not_counted_as_agreeing(shown):
    Report().confirm("c", "", [near(1), near(5, 10)], [1, 2])
    assert "too few digits to test: 1 value." in shown[0][0]


def test_an_entry_that_the_paper_lacks_is_no_bound(shown):
    Report("PI").check("estimated-digits", {(1, 0): 150, (4, 0): 3}, **SETTING)
    assert (shown[0][1]["printed"], shown[0][1]["count"]) == ("≥ 100", 1)
    assert Report("PI").paper_digits(4, 0) is None


def test_a_correction_shows_the_print_the_correction_and_ours(shown):
    Report().check("polygamma-at-one", near("1.6449340668482264364724151666460251892"))
    printed, corrected, ours = (line for line in shown[0][0].splitlines() if line[:2] == "- ")
    assert printed.startswith(r"- Printed: $2 \zeta(2)$") and "3.2898681336964528729" in printed
    assert corrected.startswith(r"- Corrected: $\zeta(2)$")
    assert ours == "- Ours: $1.6449340668482264365$"


def test_a_long_formula_is_whole_and_can_wrap():
    series = sum(sympy.Rational(k**9, 7**k) * x**k for k in range(1, 30))
    pieces = typeset.value(series).split("$")[1::2]
    assert len(pieces) == 29 and pieces[0] == r"\frac{x}{7}"
    assert max(map(typeset.width, pieces)) <= 19


def test_a_failure_shows_the_digits_that_differ(shown):
    Report().confirm("c", "", near("1.0000000000000000000000007", "1e-35"), 1)
    assert "$1.0000000000$ $0000000000$ $00007" in shown[0][0]


def test_an_equation_with_a_parameter(shown):
    report = Report().about("PII(1/4)")
    report.confirm("c", "", 2, 2)
    report.check("action", 1)
    Report().check("action", 1)
    assert shown[0][1]["id"] == "PII(1/4)/c"
    assert "prints no such value for PII(1/4)" in shown[1][0]
    assert "needs an equation" in shown[2][0]


@pytest.mark.parametrize(
    ("value", "bounds", "cause"),
    [
        (1, {}, "at_least or at_most"),
        (1j, {"at_most": 1}, "real numbers"),
        (float("nan"), {"at_most": 1}, "real numbers"),
        (True, {"at_most": 1}, "real numbers"),
        ([1, 2, 3], {"at_most": [1, 2]}, "3 values with 2 bounds"),
    ],
)
def test_a_bound_that_makes_no_sense(value, bounds, cause):
    with pytest.raises(ValueError, match=cause):
        Report().bound("b", "", value, **bounds)


def test_a_record_without_typeset_values_is_still_shown():
    record = {"id": "a", "status": "reproduced", "where": "", "what": "w", "run": "01"}
    check = Check.from_record(record | {"printed": "4/3", "ours": "4/3", "digits": "9", "count": 1})
    assert "- Ours: `4/3`" in check.markdown()


def test_every_claim_names_its_place_as_the_pdf_does(eq):
    for name, entry in claims._entries().items():
        if "withdrawn" not in entry and (claim := claims.claim(name, eq)):
            assert re.search(r"\(\w\.\d+\)|(Table|Figures?|Section) \d", claim.where), name
            assert bool(claim.corrected_form) == bool(claim.form and claim.corrected), name


def test_a_control_does_not_call_its_spoiled_value_reproduced(shown):
    Report().control("c", "a wrong third", near("0.3334"), near("1/3"))
    assert "<summary>✓ <b>Control</b>: a wrong third.</summary>" in shown[0][0]


def test_a_narrow_margin_can_be_seen(shown):
    Report().bound("b", "", near("-0.4514274"), at_most=-0.451427)
    assert "at most $-0.451427$" in shown[0][0]
    assert "$-0.4514274" in shown[0][0]


def test_a_verdict_counts_the_digits_that_agree_as_a_table_does(shown):
    ours, third = near("0.33333333333333333333333333333334", "1e-25"), sympy.Rational(1, 3)
    Report().confirm("c", "a third", [near("1/2"), ours], [near("1/2"), third])
    common = digits_in_common(ours, Estimate.of("1/3", digits=60))
    assert f"agree to {common} digits or more, and their errors vouch for 24." in shown[0][0]
    assert common == 31 and "The one shown is number" in shown[0][0]


@pytest.mark.parametrize("text", ["<script>x</script>", "US$5 and $6", "a*b*c", "[a](b)", "# `a`"])
def test_a_readers_captions_and_labels_stay_text(shown, text):
    report = Report()
    report.confirm(text, text, 1, 1, where=text, labels=(text, "b"))
    report.table("t", ["a"], [[1]], text)
    report.note(text)
    for (markdown, _), times in zip(shown, (4, 1, 1), strict=True):
        page = mistune.create_markdown(escape=False)(markdown)
        assert not re.search("<(script|em|a|h1)", page)
        assert html.unescape(re.sub("<.*?>", "", page)).count(text) == times


def test_a_lesson_shows_a_few_rows_and_keeps_them_all(shown):
    Report().table("t", ["k"], [[f"row{k}"] for k in range(9)], "Rows.", shown=[0, -1, 20])
    lesson, folded = shown[0][0].split("<details>")
    assert re.findall(r"row(\d)", lesson) == ["0", "8"]
    assert len(re.findall(r"row\d", folded)) == 9 == shown[0][1]["text"]["csv"].count("row")


def test_a_ball_keeps_its_digits_and_its_radius(shown):
    with flint.ctx.workprec(200):
        for ball in (flint.arb(2).sqrt(), flint.arb(2).sqrt() + flint.arb("1e-45")):
            Report().confirm("ball", "a root", ball, sympy.sqrt(2), least=50)
    assert [record["status"] for _, record in shown] == ["reproduced", "failed"]
