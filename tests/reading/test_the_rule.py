"""No digit is lost, and no input gives anything but a series or a clear error."""

import gzip
import json
import random
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from painleve_stokes.reading.series import parse_series

HERE = Path(__file__).parent
KNOWN = runpy.run_path(HERE / "test_real_files.py")
LAYOUTS = {k: (text, {}) for k, text in runpy.run_path(HERE / "test_series.py")["FILES"].items()}
LAYOUTS |= {
    name: ((HERE / "files" / name).read_text("utf-8"), options)
    for name, (options, _, _) in KNOWN["KNOWN"].items()
    if name != "numpy.npy"
}
LAYOUTS["form_loop_counter.m"][1]["variable"] = "a, l=2"  # all powers of 1 are the same
# Here a digit is read, but cannot matter: the denominator and the exponent of a zero.
IDLE = {"columns": "3\t0\t1", "three_columns_with_errors.txt": "0.000000000000000000e+00"}


def outcome(text, options):
    try:
        series = parse_series(text, **options)
    except ValueError:
        return "refused"
    numbers = [(c.value, c.error) if hasattr(c, "error") else c for c in series.coefficients]
    return numbers, series.start, series.log_coefficient, series.notes, series.titles


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_changed_digit_shows_or_the_file_is_refused(name):
    rng, (text, options) = random.Random(name), LAYOUTS[name]
    before, idle = outcome(text, options), IDLE.get(name, "\0")
    assert before != "refused"
    places = [i for i, c in enumerate(text.replace(idle, " " * len(idle))) if c in "0123456789"]
    for at in rng.sample(places, min(len(places), 40)):
        changed = text[:at] + rng.choice("0123456789".replace(text[at], "")) + text[at + 1 :]
        assert outcome(changed, options) != before, changed


def test_a_number_that_no_layout_takes_is_refused():
    with pytest.raises(ValueError, match="line 2: a number here is no part of the series"):
        parse_series("[1,\n v2.pi]")


FUZZ = r"""
import json, pathlib, random, resource, sys
import painleve_stokes as ps
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
resource.setrlimit(resource.RLIMIT_DATA, (1500 << 20, 1500 << 20))
rng, path, read = random.Random(0), pathlib.Path(sys.argv[1]), 0
samples = [bytes.fromhex(sample) for sample in json.load(sys.stdin)]
bits = [*"()[]{},;:\"'\\\n\t ^*/+-.0179xeEIO#%|=`!±²", "...", "log(", "Zeta[", "1e9", "(*", "//"]
bits += ["9" * 30, "^9999", "!" * 3, "(" * 3000, "1," * 3000, " " * 3000, "\\frac{", "\0"]
for _ in range(1200):
    data = rng.choice(samples)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.choice(samples)
        borrowed = other[rng.randrange(len(other)) :][:9]
        insert = rng.choice([b"", rng.choice(bits).encode(), borrowed])
        data = data[:at] + insert + data[at + rng.choice([0, 0, 1, 5, len(insert)]) :]
    path.write_bytes(data)
    options = rng.choice([{}] * 9 + [{"column": 2}, {"key": "c"}, {"variable": "e"}])
    try:
        read += bool(ps.read_series(path, **options).coefficients)
    except ValueError as error:
        assert "unpack" not in str(error) and "literal for int" not in str(error), data
print(read)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on time and memory need Linux")
def test_damaged_files_give_a_series_or_an_error_within_caps(tmp_path):
    samples = [text.encode()[:600] for text, _ in LAYOUTS.values()]
    samples += [(HERE / "files/numpy.npy").read_bytes(), gzip.compress(samples[0], mtime=0)] * 3
    samples += [KNOWN["save_sheets"](tmp_path / "a.xlsx", only=[[1], [2.5]]).read_bytes()]
    samples += [path.read_bytes() for path in sorted(HERE.parent.glob("released/*/exports/own-*"))]
    done = subprocess.run(
        [sys.executable, "-c", FUZZ, tmp_path / "file"],
        input=json.dumps([sample.hex() for sample in samples]),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert 100 < int(done.stdout) < 1000
