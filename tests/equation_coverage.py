"""A page that accounts for each numbered equation of some clauses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from ifc_check.rules.rule import Rule

DOCS = Path(__file__).resolve().parent.parent / "docs" / "methods"
NAMED = 3


@dataclass(frozen=True)
class Coverage:
    topic: str
    introduction: str
    module: str
    """The one that rewrites the page."""
    numbers: Sequence[str]
    rules: Sequence[Rule]
    reasons: Mapping[str, str]
    """Why an equation is in no rule."""
    same_as: Mapping[str, str] = field(default_factory=dict)

    def users(self, number):
        return [rule.id for rule in self.rules if number in {equation.number for equation in rule.equations}]

    def unaccounted(self):
        """Those neither used nor explained, those that are both, and repeats of one that is not used."""
        explained = self.same_as.keys() | self.reasons.keys()
        return [n for n in self.numbers if bool(self.users(n)) == (n in explained)] + [
            repeat for repeat, first in self.same_as.items() if not self.users(first)
        ]

    def row(self, number):
        if number in self.same_as:
            return f"Evaluated as {self.same_as[number]}."
        if number in self.reasons:
            return self.reasons[number]
        ids = self.users(number)
        more = f" and {len(ids) - NAMED} more" if ids[NAMED:] else ""
        return ", ".join(f"`{id}`" for id in ids[:NAMED]) + more

    def rows(self):
        """Neighbours that have the same entry share a row."""
        for entry, run in groupby(self.numbers, self.row):
            first, *rest = run
            yield f"| {first}{f' to {rest[-1]}' if rest else ''} | {entry} |"

    @property
    def path(self):
        return DOCS / f"{self.topic}-equations.md"

    def page(self):
        return "\n".join(
            [
                f"# Coverage of the {self.topic} equations",
                "",
                self.introduction,
                f"Generated from the rules by `python -m {self.module}`.",
                "",
                "| Equations | Rules |",
                "|---|---|",
                *self.rows(),
                "",
            ]
        )

    def is_current(self):
        return self.path.read_text(encoding="utf-8") == self.page()

    def write(self):
        self.path.write_text(self.page(), encoding="utf-8")
