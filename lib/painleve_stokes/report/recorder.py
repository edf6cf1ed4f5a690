"""`Report`, through which a notebook shows and records its checks, tables and figures.

A record travels in the output of its cell, under a media type of its own. The pipeline collects
it from there, so a notebook writes no files and behaves the same in JupyterLab.
"""

import base64
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from IPython.display import display

from ..equations import EQUATIONS, Equation, resolve
from . import checks, claims, inventory, markup, typeset
from .tables import Table
from .verdicts import Check

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RECORD = "application/vnd.painleve-stokes.record+json"


def show(markdown: str, record: dict[str, Any] | None = None) -> None:
    data: dict[str, Any] = {"text/markdown": markdown, "text/plain": markdown}
    display(data | ({RECORD: record} if record else {}), raw=True)


class Report:
    """Shows the checks, tables and figures of a notebook, and records them for the run's report.

    Parameters
    ----------
    eq : Equation or str, optional
        The notebook's equation, if it has just one.
    digits : int, optional
        Tables show this many digits, and a number without an error is trusted to as many.

    Examples
    --------
    >>> report = Report("PI", digits=20)
    >>> report.bound("my-bound", "a residual", 1e-25, at_most=1e-20)  # doctest: +ELLIPSIS
    {'text/markdown': ...'status': 'reproduced'...}
    """

    def __init__(self, eq: Equation | str | None = None, digits: int = 30) -> None:
        self._eq = None if eq is None else resolve(eq)
        self._digits = digits

    def about(self, eq: Equation | str | None) -> "Report":
        """The report for one equation, in a notebook that treats several.

        Parameters
        ----------
        eq : Equation, str or None

        Returns
        -------
        Report
        """
        return Report(eq, self._digits)

    def check(self, name: str, ours: object, /, **variables: object) -> None:
        """Compare our values with what the paper prints.

        The check holds if they agree, or if the print fails and its recorded correction holds. A
        claim about the paper's other equation is passed over in silence.

        Parameters
        ----------
        name : str
            The name of the claim in `report/printed/`.
        ours : number, expression, or a list or dict of them
        **variables
            The symbols, numbers and functions that the printed formula mentions.

        Raises
        ------
        KeyError
            If there is no such claim.
        """

        def judge(key: str) -> Check | None:
            if (claim := claims.claim(name, self._eq)) is not None:
                return checks.against_print(key, claim, ours, variables, self._digits)
            if self._eq is None:
                raise claims.NotApplicable("it needs an equation, as in `report.about(eq).check`")
            if self._eq not in EQUATIONS:
                raise claims.NotApplicable(f"the paper prints no such value for {self._eq.name}")
            return None

        self._check(name, judge)

    def confirm(
        self,
        name: str,
        what: str,
        ours: object,
        reference: object,
        *,
        where: str = "",
        least: int = 0,
        labels: tuple[str, str] = checks.LABELS,
    ) -> None:
        """Check that two computations agree within their errors.

        Parameters
        ----------
        name : str
            The name of the check, which no other in the book may have.
        what : str
            What should agree, in a few words.
        ours, reference : number, expression, or a list or dict of them
        where : str, optional
            The place in the paper, if there is one.
        least : int, optional
            The fewest digits that must agree.
        labels : pair of str, optional
            What to call the two sides, ours first.
        """
        arguments = what, where, ours, reference, self._digits, least, labels
        self._check(name, lambda key: checks.against_reference(key, *arguments))

    def bound(
        self,
        name: str,
        what: str,
        value: object,
        *,
        at_least: object = None,
        at_most: object = None,
        where: str = "",
    ) -> None:
        """Check that real values, with their errors, lie within bounds.

        Parameters
        ----------
        name : str
            The name of the check, which no other in the book may have.
        what : str
            What is bounded, in a few words.
        value : number, or a list of them
        at_least, at_most : number or list, optional
            One bound for all the values, or one for each.
        where : str, optional
            The place in the paper, if there is one.
        """
        arguments = what, where, value, at_least, at_most, self._digits
        self._check(name, lambda key: checks.against_bounds(key, *arguments))

    def control(
        self,
        name: str,
        what: str,
        spoiled: object,
        reference: object,
        *,
        most: int | None = None,
        where: str = "",
        labels: tuple[str, str] = checks.CONTROL_LABELS,
    ) -> None:
        """Make a comparison that must fail, to show that a test can.

        It holds if some value differs by more than the errors.

        Parameters
        ----------
        name : str
            The name of the check, which no other in the book may have.
        what : str
            What must differ, in a few words.
        spoiled, reference : number, expression, or a list or dict of them
        most : int, optional
            The most digits that they may share.
        where : str, optional
            The place in the paper, if there is one.
        labels : pair of str, optional
            What to call the two sides, ours first.
        """
        arguments = what, where, spoiled, reference, self._digits, most, labels
        self._check(name, lambda key: checks.control(key, *arguments))

    def note(self, text: str) -> None:
        """Tell the reader something: in the notebook, the terminal and the report.

        Parameters
        ----------
        text : str
            Plain text, with mathematics between dollars.
        """
        show(markup.as_markdown(text), {"kind": "note", "text": text.replace(r"\$", "$")})

    def paper_digits(self, ell: int, p: int) -> int | None:
        """About how many digits of N^(ℓ)_(1−p) the paper measures at its highest order.

        Parameters
        ----------
        ell, p : int
            The diagonal ℓ, and the depth along it.

        Returns
        -------
        int or None
            None if the paper does not measure this number.
        """
        claim = claims.claim("borel-plane-digits", self._eq)
        if claim is None:
            return None
        names = claims.scope(claim, {"l": ell, "p": p}, self._digits)
        (digits,) = claims.values(claim.printed, names, self._digits)
        return None if digits is None else int(digits)

    def _check(self, name: str, judge: Callable[[str], Check | None]) -> None:
        try:
            check = judge(f"{self._eq.name}/{name}" if self._eq else name)
        except claims.NotApplicable as reason:
            show(f"The check {markup.code(name)} is left out: {reason}.")
        else:
            if check is not None:
                show(check.markdown(), {"kind": "check", **asdict(check)})

    def figure(self, name: str, figure: "Figure", caption: str = "") -> None:
        """Show a figure, and record it as PNG and PDF.

        Parameters
        ----------
        name : str
            Its name in `report/inventory.toml`, or a new one of letters, digits and hyphens.
        figure : matplotlib.figure.Figure
        caption : str, optional
            Plain text, with mathematics between dollars. It follows the inventory's caption.

        Raises
        ------
        ValueError
            If the name is new, and there is no caption.
        """
        from ..figures.style import files  # a notebook without figures need not wait for Matplotlib

        png, pdf = (base64.b64encode(data).decode() for data in files(figure, ["png", "pdf"]))
        title, record = self._record("figure", name, caption)
        alt = markup.in_words(f"{record['title']}. {record['caption']}")
        display({"image/png": png, "text/plain": alt}, raw=True)
        show(title, record | {"base64": {"png": png, "pdf": pdf}})

    def table(
        self,
        name: str,
        header: Sequence[str],
        rows: Iterable[Sequence[object]],
        caption: str = "",
        *,
        digits: int | None = None,
        shown: Iterable[int] | None = None,
    ) -> None:
        """Show a table, and record it as CSV, Markdown and LaTeX.

        Parameters
        ----------
        name : str
            Its name in `report/inventory.toml`, or a new one of letters, digits and hyphens.
        header, rows
            As for `Table`.
        caption : str, optional
            Plain text, with mathematics between dollars. It follows the inventory's caption.
        digits : int, optional
            By default, those of the report.
        shown : iterable of int, optional
            The indices of the rows that stand in the lesson. The whole table is folded below them.

        Raises
        ------
        ValueError
            If the name is new, and there is no caption.
        """
        rows = list(rows)
        table = Table(header, rows, digits or self._digits)
        body = table.markdown()
        if shown is not None:
            chosen = set(shown)
            few = [row for i, row in enumerate(rows) if {i, i - len(rows)} & chosen]
            if len(few) < len(rows):
                excerpt = Table(header, few, digits or self._digits).markdown() if few else ""
                body = f"{excerpt}\n{typeset.folded(f'All {len(rows)} rows', body)}"
        title, record = self._record("table", name, caption)
        texts = {"csv": table.csv(), "md": table.markdown(), "tex": table.latex()}
        show(f"{title}\n\n{body}", record | {"text": texts})

    def _record(self, kind: str, name: str, caption: str) -> tuple[str, dict[str, Any]]:
        equation = self._eq.name if self._eq else None
        item = inventory.find(kind, name, equation)
        if item is None and not (caption and re.fullmatch(r"[\w-]+", name, re.ASCII)):
            raise ValueError(
                f"the paper has no {kind} called {name!r}, so it needs a caption, and a name "
                "made of letters, digits and hyphens"
            )
        key = item.id if item else name
        own_panel = self._eq if item is None or item.equation == "each" else None
        title = (item.title if item else kind.capitalize()) + (
            f", {own_panel.label}" if own_panel else ""
        )
        caption = f"{item.caption} {caption}".strip() if item else caption
        record = {
            "kind": kind,
            "id": key,
            "stem": f"{key}-{own_panel.name}" if own_panel else key,
            "title": title,
            "caption": caption,
        }
        return f"**{title}.** {markup.as_markdown(caption)}", record
