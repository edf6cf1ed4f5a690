"""Actual solutions: their values, poles and parameters. This goes beyond the paper."""
