import json
from pathlib import Path

from painleve_stokes.report import claims, inventory

ROOT = Path(__file__).parents[1]


def manifest():
    return json.loads((ROOT / "results/manifest.json").read_text())


def test_the_results_hold_every_figure_and_table():
    assert {entry["id"] for entry in manifest()["artifacts"]} == set(inventory.items())
    assert len(inventory.items()) == 40 + 19


def test_every_printed_value_is_checked_and_every_correction_is_documented():
    statuses = [(check["id"].split("/")[-1], check["status"]) for check in manifest()["checks"]]
    assert set(claims._entries()) <= {name for name, _ in statuses}
    assert {status for _, status in statuses} == {"reproduced", "corrected"}
    page = (ROOT / "docs/discrepancies.md").read_text()
    assert not [
        name for name, status in statuses if status == "corrected" and f"`{name}`" not in page
    ]
