"""The instantons of a user's own equation, for other programs."""

from ..polynomial_ode import Transseries
from .formats import Export, forms, plain, sector

__all__ = ["sector", "stokes_constants"]


def stokes_constants(transseries: Transseries, digits: int = 30) -> Export:
    """The action, the exponent and the Stokes constant of each instanton."""
    if not transseries.instantons:
        raise ValueError("there are no Stokes constants, since there are no instantons")
    rows, mathematica, latex = [], [], []
    for k, one in enumerate(transseries.instantons):
        constant = transseries.stokes_constant(k, digits=digits)
        action, exponent, value = (forms(v, digits) for v in (one.action, one.exponent, constant))
        rows.append(
            {"k": k, "action": plain(one.action, digits), "exponent": plain(one.exponent, digits)}
            | {part: value.columns[part] for part in ("real", "imag")}
            | {"error": constant.printed(digits)[1]}
        )
        mathematica.append(f"{{{k}, {action.code}, {exponent.code}, {value.code}}}")
        pairs = zip("AbS", (action, exponent, value), strict=True)
        latex += [f"{name}_{{{k}}} &= {number.latex}" for name, number in pairs]
    about = {"content": "own-stokes-constants", "kappa": str(transseries.power), "digits": digits}
    return Export(about, rows, mathematica, latex)
