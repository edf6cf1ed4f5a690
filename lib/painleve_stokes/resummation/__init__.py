"""Padé approximants, Borel sums and the growth of series. Knows nothing of Painlevé.

Start with `borel` for sums, and with `growth` for singularities. Each names the modules it uses.
"""
