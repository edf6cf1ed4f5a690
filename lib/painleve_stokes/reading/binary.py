"""Gzipped files, NumPy's arrays and Excel's sheets, as the text that would hold the same series."""

import gzip
import io
import math
import zipfile
from typing import Any

import numpy as np

from .rows import MOST_CELLS, could_be_a_coefficient
from .text import decoded

MAX_BYTES = 200_000_000


def _float(value: Any, underflow: bool) -> str:
    """decimals.py knows the error of a double. That of a shorter type is stated."""
    kind = np.finfo(value.dtype)
    places = 18 if kind.bits >= 64 else kind.precision + 2
    text = np.format_float_scientific(value, places, unique=False)
    if kind.bits >= 64 or not np.isfinite(value) or not (value or underflow):
        return text
    error = max(abs(float(value)) * float(kind.eps), float(kind.smallest_subnormal))
    mantissa, _, power = (text if value else f"{0:.{places}f}e{np.log10(error):.0f}").partition("e")
    return f"{mantissa}({math.ceil(error / 10.0 ** (int(power) - places))})e{power}"


def _array(data: bytes) -> str:
    if b"|O" in data[: data.find(b"\n", 10)]:
        raise ValueError("it holds pickled objects, which are never loaded; save them as text")
    array = np.atleast_1d(np.load(file := io.BytesIO(data), allow_pickle=False))
    if file.read(1):
        raise ValueError("it goes on after its first array; save each to a file of its own")
    if array.size > MOST_CELLS or not array.size:
        raise ValueError(f"it must have from 1 to {MOST_CELLS} entries")
    underflow = False  # after a subnormal number, a zero may be one that is smaller still

    def entry(value: Any) -> str:
        nonlocal underflow
        if isinstance(value, np.void | np.ndarray):
            return f"[{', '.join(map(entry, list(value)))}]"  # type: ignore[arg-type]
        if isinstance(value, np.complexfloating):
            return f"complex({entry(value.real)}, {entry(value.imag)})"
        if not isinstance(value, np.floating):
            return f'"{value}"'
        underflow |= bool(0 < abs(value) < np.finfo(value.dtype).smallest_normal)
        return _float(value, underflow)

    header = [str(list(array.dtype.names))] if array.dtype.names else []
    return "[" + ",\n".join([*header, *map(entry, array)]) + "]"


def _cell(cell: Any, formula: Any) -> str:
    if (value := cell.value) is None and formula.value is not None and cell.data_type != "str":
        raise ValueError(
            f"line {cell.row}: the formula in {cell.coordinate} was never calculated. Open the "
            "file in a spreadsheet, and save it."
        )
    if isinstance(value, int | float) and abs(value) >= 10**14:  # a sheet keeps 15 digits
        return f"{value:.14e}".replace("e", "(1)e")
    text = " ".join(("" if value is None else str(value)).split())
    return '"' + text.replace('"', '""') + '"' if set(text) & set('",;|') else text


def _sheet(data: bytes, key: str | None) -> str:
    import openpyxl

    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_BYTES:
        raise ValueError(f"unpacked, it is larger than the limit of {MAX_BYTES / 1e6:g} MB")
    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=v) for v in (1, 0))
    # A cell that is only formatted counts towards the size of a sheet, so look at the values.
    filled = {
        sheet.title: [place for place, cell in sheet._cells.items() if cell.value is not None]
        for sheet in formulas.worksheets
    }
    names = [name for name, places in filled.items() if places]
    if not names:
        raise ValueError("it holds no numbers")
    if key not in names if key else len(names) > 1:
        raise ValueError(f"its sheets are {', '.join(map(repr, names))}. Choose one with key=.")
    name = key or names[0]
    height, width = map(max, zip(*filled[name], strict=True))
    if height * width > MOST_CELLS:
        raise ValueError(f"it has more than {MOST_CELLS} cells")
    both = (book[name].iter_rows(1, height, 1, width) for book in (values, formulas))
    lines = ["\t".join(map(_cell, *row)) for row in zip(*both, strict=True)]
    # An empty row among the numbers is marked as pandas marks a missing value.
    numeric = [n for n, line in enumerate(lines) if could_be_a_coefficient(line)] or [0]
    return "\n".join(
        line if line.strip() or not numeric[0] < n < numeric[-1] else '""'
        for n, line in enumerate(lines)
    )


def as_text(data: bytes, key: str | None) -> tuple[str, str | None]:
    """The text, and `key` unless it has chosen a sheet. The content tells the kind of file."""
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise ValueError(f"unpacked, it is larger than the limit of {MAX_BYTES / 1e6:g} MB")
        if data.startswith(b"\x93NUMPY"):
            return _array(data), key
        if data.startswith(b"PK\x03\x04") and b"xl/" in data:
            return _sheet(data, key), None
    except Exception as error:  # these libraries raise all kinds on a damaged file
        cause = error if type(error) is ValueError else f"it is damaged ({error})"
        raise ValueError(str(cause)) from None
    if data.startswith((b"PK\x03\x04", b"\x80")):
        raise ValueError("it is an archive or a pickle. Save the series as text, .npy or .xlsx.")
    return decoded(data, "it"), key
