"""Precision, estimates, Padé approximants and Borel sums. Knows nothing of Painlevé."""
