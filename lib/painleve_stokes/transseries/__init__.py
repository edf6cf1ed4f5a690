"""Exact sectors, free energies and expansions at a pole (Section 2), and sums of sectors."""
