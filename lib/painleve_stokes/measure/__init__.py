"""Stokes data measured from transseries coefficients alone. No closed form enters here."""
