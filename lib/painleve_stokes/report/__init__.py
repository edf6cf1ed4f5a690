"""The paper's printed values, and the checks, tables and figures that notebooks record.

No other package sees a printed value.
"""

from .agreement import digits_in_common
from .recorder import Report

__all__ = ["Report", "digits_in_common"]
