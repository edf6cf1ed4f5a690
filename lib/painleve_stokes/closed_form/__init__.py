"""The paper's conjecture for all Stokes data (Sections 4.2 and 5), and what follows from it."""
