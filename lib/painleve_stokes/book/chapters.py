"""The runs of a folder of results, as chapters of the book."""

from dataclasses import dataclass
from typing import Any

from ..equations import PI, Equation, resolve

# Each part of the book, with the number of its last chapter.
PARTS = {
    "The paper's argument": 7,
    "Solutions, and a derivation": 13,
    "Other equations": 18,
    "Proofs": 19,
}


@dataclass(frozen=True)
class Chapter:
    """One run of a notebook."""

    notebook: str
    file: str  # within the results
    equation: Equation | None
    ours: bool  # and not a reader's own

    @classmethod
    def of(cls, run: dict[str, Any]) -> "Chapter":
        name = run["parameters"].get("equation")
        equation = resolve(name) if name else None
        return cls(run["notebook"], run["files"][0], equation, run.get("ours", True))

    @property
    def page(self) -> str:
        """The name that Sphinx gives its page."""
        return f"results/{self.file.removesuffix('.ipynb')}"

    @property
    def is_audit(self) -> bool:
        return self.notebook.startswith("audit_")

    @property
    def is_first(self) -> bool:
        """Whether it belongs to the main line of reading, which is that of Painlevé I."""
        return self.equation in (None, PI)

    @property
    def number(self) -> int | None:
        prefix = self.notebook.partition("_")[0]
        return int(prefix) if prefix.isdecimal() else None

    @property
    def part(self) -> str:
        number = 0 if self.notebook == "primer" else self.number
        later = (part for part, last in PARTS.items() if number is not None and number <= last)
        return next(later, "Other notebooks")
