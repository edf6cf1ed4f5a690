"""The paper's printed values, and the checks, tables and figures that notebooks record.

No other package sees a printed value.
"""

from .recorder import Report

__all__ = ["Report"]
