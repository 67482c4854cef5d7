"""Keeps docs/girder-coverage.md in step with the rules. Run this file as a script to rewrite that page."""

from pathlib import Path

from ifc_check.rules import proportions
from ifc_check.rules.girder.catalogue import RULES
from ifc_check.rules.rule import Rule

PAGE = Path(__file__).resolve().parents[2] / "docs" / "girder-coverage.md"
APPENDICES = {
    "A.1": 2, "A.1.1": 1, "A.1.2": 1, "A.1.3": 1, "A.1.4": 1, "A.2.1": 5, "A.2.2": 6, "A.3.2": 6,
    "A.3.3": 12, "A.4": 1, "B.2.2": 2, "B.3.1": 1, "B.3.2": 4, "B.4.1": 5, "B.4.2": 5,
    "B.5.2": 3, "B.5.3": 4,
}  # fmt: skip
NUMBERS = [
    *(f"4.3-{n}{part}" for n in range(107, 286) for part in ("ab" if n in (123, 124, 125) else [""])),
    *(f"{clause}-{n + 1}" for clause, count in APPENDICES.items() for n in range(count)),
]
# An equation that the standard prints again under another number is written once.
REPEATS = {
    "4.3-181": "4.3-184 4.3-191 4.3-226",
    "4.3-208": "4.3-212",
    "4.3-190": "4.3-225",
    "4.3-143": "4.3-252",
    "4.3-257": "4.3-256",
    "4.3-250": "4.3-258 4.3-261 4.3-275",
    "4.3-251": "4.3-259 4.3-262 4.3-276",
    "4.3-260": "4.3-281",
    "4.3-145": "A.1-2",
    "A.2.1-4": "A.2.1-5",
    "A.2.1-3": "A.2.2-3",
    "A.2.2-4": "A.2.2-5",
    "4.3-164": "A.3.2-3",
    "4.3-165": "A.3.2-4",
    "4.3-170": "A.3.3-4",
    "4.3-172": "A.3.3-6",
    "4.3-173": "A.3.3-7",
    "4.3-175": "A.3.3-10",
    "4.3-176": "A.3.3-11",
    "4.3-177": "A.3.3-12",
}
REASONS = {
    "4.3-107": "Applied when the section is built, unless a modular ratio is given.",
    **dict.fromkeys(("A.1-1", "A.2.2-1"), "Follows from 4.3-144, which is never less strict."),
    **{f"B.3.2-{n}": "Dcp comes from the balance of forces of B.1, which this solves." for n in range(1, 5)},
    **{f"B.4.1-{n}": "A rearrangement of 4.3-167 to 169, with the same values." for n in range(1, 6)},
    **{f"B.4.2-{n}": "A rearrangement of A.3.3-1 to 3, with the same values." for n in range(1, 6)},
}
SAME_AS = {repeat: first for first, repeats in REPEATS.items() for repeat in repeats.split()}
ALL_RULES = [*(rule for rule in vars(proportions).values() if isinstance(rule, Rule)), *RULES]
NAMED = 3


def users(number):
    return [rule.id for rule in ALL_RULES if number in {equation.number for equation in rule.equations}]


def row(number):
    if number in SAME_AS:
        return f"Evaluated as {SAME_AS[number]}."
    if number in REASONS:
        return REASONS[number]
    ids = users(number)
    return ", ".join(f"`{id}`" for id in ids[:NAMED]) + (
        f" and {len(ids) - NAMED} more" if ids[NAMED:] else ""
    )


def page():
    return "\n".join(
        [
            "# Coverage of the girder equations",
            "",
            "The equations of KDS 14 31 10:2024, 4.3.3.1, 4.3.3.2 and appendices A and B, and the rules",
            "that use each. [Girder checks](girder-checks.md) lists the unnumbered requirements left out.",
            "Generated from the rules by `python -m tests.girder.test_girder_coverage`.",
            "",
            "| Equation | Rules |",
            "|---|---|",
            *(f"| {number} | {row(number)} |" for number in NUMBERS),
            "",
        ]
    )


def test_every_equation_is_used_or_explained():
    assert [n for n in NUMBERS if bool(users(n)) == (n in SAME_AS or n in REASONS)] == []
    assert all(users(first) for first in REPEATS)


def test_rule_ids_are_distinct():
    assert len({rule.id for rule in ALL_RULES}) == len(ALL_RULES)


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m tests.girder.test_girder_coverage"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
