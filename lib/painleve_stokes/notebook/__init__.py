"""What a notebook needs beside the library: its set-up, its report and its figures.

Examples
--------
>>> from painleve_stokes.notebook import Report, checked
>>> equation, digits = checked(equation="PII", digits=20)
>>> report = Report(equation, digits)

Importing this module in IPython also adds the cell magic ``%%solution``, which shows the solution
of an exercise folded. And where the library refuses a cell's input, it shows the cause alone.
"""

from .. import figures
from ..pipeline.notebooks import shipped
from ..pipeline.parameters import checked
from ..report import Report, digits_in_common
from ..report.tables import Table, cell, error_cell, verbatim, with_error
from .prose import passage, set_up_ipython

__all__ = [
    "Report",
    "Table",
    "cell",
    "checked",
    "digits_in_common",
    "error_cell",
    "figures",
    "passage",
    "shipped",
    "verbatim",
    "with_error",
]

set_up_ipython()
