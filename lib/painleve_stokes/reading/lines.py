"""The lines of a file, without comments, and in the one notation that syntax.py reads."""

import re

from .account import Account, Line, digits
from .syntax import Unreadable

_MOST_LINES = 2_000_000
_LOOKALIKES = str.maketrans("−–‐‑\u00a0\u202f\u2009“”", '----   ""', "\ufeff\u200b\u200e\u200f\x1a")
_MAXIMA = {"pi": "π", "e": "ℯ", "i": "ⅈ", "gamma": "γ_E", "phi": "GoldenRatio"}
_HASH = r"#(?![A-Z/0]+[!?]|N/A)"  # but not a spreadsheet's #VALUE!
_COMMENT = re.compile(
    rf'(?P<line>^[ \t"]*+(?:{_HASH}|```|//|\\\\|%(?!\d+ *=))[^\n]*)'
    r"""|(?P<quoted>"(?:[^"\\\n]|\\.){0,9999}+"|(?<=[\[{(,:\s])'[^'\n]{0,999}+')"""
    r"|(?P<block>\(\*(?!\))(?s:.*?)(?:\*\)|\Z)|/\*(?s:.*?)(?:\*/|\Z))"
    # After a number, // and % may be arithmetic. So words must follow them.
    rf"|(?:(?<=[\s;\])}}]){_HASH}|#(?=[ a-z])|\\\\"
    r"|(?<=[\s,;\]}])(?://|%++)(?= *+(?!big)(?:\d++[- ]?[^\W\d])?[^\W\d]))[^\n]*",
    re.M,
)
# A line goes on after a backslash, and inside a quoted cell.
_LINE = re.compile(r'((?:(?<![^\n,;\t])"(?:[^"]|""){0,999}+"|\\\n|[^\n])*+)\n?')
# What was typed at a prompt, and what Julia prints above a vector and pandas below one.
_NO_DATA = re.compile(
    r"\s*(In ?\[\d+\]|sage:|>>> |(gp ?|julia|>)> |\(%i\d+\)|[?>] |\d+-element [A-Z].*:\s*$"
    r"|Columns? \d+( (through|and) \d+)?:?\s*$|(Name: .*|Length: \d+, )?dtype: |\[\d+ rows x )"
)
_LATEX = (
    (r"\\(?:begin|end)\{[a-z*]+\}|\\nonumber|\\q?quad|\\[,;! ]|\\[\[\]](?![A-Z])|[$&]", " "),
    (r"\\(?:math[a-z]+|operatorname)\{(\w+)\}", r"\\\1"),
    (r"\b(O|zeta|log|ln|Gamma) ?\\left", r"\1"),
    (r"\\(?:left|right|[bB]igg?[lr]?)\b", " "),
    (r"\\[cl]?dots\b", "…"),
    (r"\\(?:cdot|times)\b", "*"),
    (r"\\pm\b", "±"),
    (r"\\[dt]?frac\b", " Fraction"),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\}\{", ","),
    (r"\{", "("),
    (r"\}", ")"),
    (r"\\|[.,]\s*\Z", " "),
)


def without_latex(text: str) -> str:
    for pattern, plain in _LATEX:
        text = re.sub(pattern, plain, text)
    return text


def _from_oeis(text: str, account: Account) -> str:
    """An entry in the OEIS's internal format, as a b-file with all its rows on the first line."""
    fields = re.findall(r"(?m)^%([A-Za-z]) (A\d{6}) ?(.*)", text)
    for number, line in enumerate(text.split("\n"), start=1):
        if line.strip() and (line[0], line[3:10]) != ("%", fields[0][1]):
            raise Unreadable(number, f"this line does not belong to the entry {fields[0][1]}")
    # Older entries have the absolute values under S, T and U, and the signed ones after them.
    kinds = "VWX" if any(kind == "V" for kind, _, _ in fields) else "STU"
    others = (" ".join(field) for field in fields if field[0] not in kinds)
    account.notes.append(f"Skipped the other fields of {fields[0][1]}: {' | '.join(others)}")
    offset = next((rest.partition(",")[0] for kind, _, rest in fields if kind == "O"), "0")
    terms = "".join(rest for kind, _, rest in fields if kind in kinds)
    return f"{{start: {offset}, coefficients: [{terms}]}}"


def _printed(lines: list[Line], account: Account) -> list[Line]:
    """Without prompts. MATLAB prints a factor above a vector, and a long one in numbered blocks."""
    found, exponent, blocks = list[Line](), "", False
    for number, text in lines:
        if factor := re.fullmatch(r"\s*1\.0e([+-]\d+) \*\s*", text):
            exponent = f"e{factor[1]}"
            account.notes.append(f"The numbers carry the factor 1{exponent} of line {number}.")
        elif _NO_DATA.match(text):
            account.title(Line(number, ""))
            blocks |= text.lstrip().startswith("Column")
        elif exponent and not re.fullmatch(r"(\s*+(0|-?(?!0\.0+\b)\d\.\d+)(?!\S))++\s*", text):
            raise Unreadable(number, "the common factor hides a number here; use format long g")
        elif blocks and found and found[-1].number == number - 1:
            raise Unreadable(number, "this is a matrix, and no vector; print one row of it")
        else:
            text = re.sub(r"\.\d+", rf"\g<0>{exponent}", text) if exponent else text
            found += [Line(number, part) for part in (text.split() if blocks else [text])]
    return found


def _without_comments(text: str, account: Account) -> str:
    found, line, counted = list[str](), 1, 0

    def blank(comment: re.Match[str]) -> str:
        nonlocal line, counted
        line, counted = line + text.count("\n", counted, comment.start()), comment.start()
        if comment["quoted"]:
            return comment[0]
        if comment["block"] and not comment[0].endswith(("*)", "*/")):
            raise Unreadable(line, "the comment that opens here is never closed")
        found.append(" ".join(comment[0].split()))
        account.comments += [Line(line, comment[0])] * bool(comment["line"])
        return "\n" * comment[0].count("\n") or " "

    bare = _COMMENT.sub(blank, text)
    if found:
        quoted = " | ".join(filter(digits, found))
        count = f"{len(found)} comment{'s' * (len(found) > 1)}"
        account.notes.append(f"Skipped {count}: {quoted}" if quoted else f"Skipped {count}.")
    return bare


def lines(text: str, account: Account) -> list[Line]:
    """The lines that hold something."""
    if text.count("\n") > _MOST_LINES:
        raise ValueError(f"it has more than {_MOST_LINES} lines")
    text = text.translate(_LOOKALIKES)
    if re.search(r"(?m)^%S A\d{6} ", text):
        text = _from_oeis(text, account)
    text = re.sub(rf"%({'|'.join(_MAXIMA)})\b(?![. ]+[a-z]{{2}})", lambda m: _MAXIMA[m[1]], text)
    is_latex = '"' not in text and re.search(r"(?m)^[^#%\n]*?(\\[dt]?frac\{|\^\{|\\.?dots)", text)
    text = _without_comments(text.replace("\\\\", " ") if is_latex else text, account)
    text = without_latex(text) if is_latex else text
    if re.search(r"\w *= *\[", text):  # NumPy's prints leave terms out with dots, but have no name
        text, count = re.subn(r"(?<=[ ,])\.\.\. *(?=\n)", "", text)
        account.notes += ["Dots at the end of a line continue it, as in MATLAB."] * bool(count)
    text = re.sub(r"(?<=[,;\n])[ \t]*+(\.\.\.|…)[,;\s]*+\Z", "", text)  # "and so on"
    found, number = list[Line](), 1
    for match in _LINE.finditer(text):
        found.append(Line(number, re.sub(r"\\\n[ \t]*", "", match[1]).replace("\n", " ")))
        number += match[0].count("\n")
    return _printed([line for line in found if line.text.strip()], account)
