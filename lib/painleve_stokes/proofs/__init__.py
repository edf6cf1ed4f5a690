"""Balls that provably hold values and poles of solutions of Painlevé I and II.

The proof has three steps, in the paper's variables.

1. `far` encloses a named solution at one point far out. Initial data need no such step.
2. `steps` carries an enclosure from one point to the next.
3. `poles` carries it round a circle, and finds all the poles inside from contour integrals.

`guesses` and `paths` choose polynomials, steps and directions. The proof holds whatever they
choose: a bad choice gives a wide ball or `Inconclusive`, and never a wrong ball.

Three things are trusted: FLINT's ball arithmetic, the theorem that every solution of these
equations is meromorphic in the whole plane (the Painlevé property), and the theorems in `far` that
identify the named solutions.
"""
