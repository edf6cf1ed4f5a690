"""Connection formulae, monodromy and isomonodromy (Section 7)."""
