"""Each check of the audit notebooks holds, and fails when our side is spoiled."""

from pathlib import Path

import mpmath
import pytest

from painleve_stokes.report import Report, recorder

AUDITS = sorted((Path(__file__).parents[2] / "notebooks/audit").glob("audit_*.py"))
FEWEST_DIGITS = 10  # that a notebook allows
# Audit 4 repeats its chapter's long measurement, and a short one makes the same comparisons.
SMALL = {"audit_04": {"order": 40, "depths": [1], "short_order": 40, "short_depths": [1]}}


def spoiled(value, rule):
    if isinstance(value, dict):
        return {key: spoiled(entry, rule) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [spoiled(entry, rule) for entry in value]
    return not value if isinstance(value, bool) else rule(value)


@pytest.mark.slow
@pytest.mark.parametrize("path", AUDITS, ids=lambda path: path.name[:8])
def test_every_check_of_an_audit_can_fail(path, eq, monkeypatch):
    records, found = [], {}

    def thrice(method, place):
        def make(report, *arguments, **keywords):
            ours, start = arguments[place], len(records)
            # The true values, then none of them, then all with the wrong sign.
            for value in (ours, spoiled(ours, lambda _: 0), spoiled(ours, lambda v: -1 * v)):
                method(report, *arguments[:place], value, *arguments[place + 1 :], **keywords)
            if made := records[start:]:
                found[arguments[0]] = [record and record["status"] for record in made]

        return make

    monkeypatch.setattr(recorder, "show", lambda _, record=None: records.append(record))
    monkeypatch.setattr(Report, "figure", lambda *_: None)  # slow, and the profiles draw them
    monkeypatch.setattr(Report, "check", thrice(Report.check, 1))
    monkeypatch.setattr(Report, "confirm", thrice(Report.confirm, 2))
    defaults, body = path.read_text("utf-8").split('# %% tags=["hide-input"]', 1)
    names = {}
    with mpmath.workdps(15):  # a notebook sets the precision for itself
        exec(defaults, names)
        names |= SMALL.get(path.name[:8], {})
        exec(f"#{body}", names | {"equation": eq.name, "digits": FEWEST_DIGITS})
    assert found
    for name, (true, *others) in found.items():
        if true is None and name.endswith("-digits"):  # claimed only at the paper's orders
            continue
        assert true in ("reproduced", "corrected") and others == ["failed", "failed"], name
