"""Keeps docs/methods/girder-equations.md in step with the rules. Run this module to rewrite that page."""

from ifc_check.rules import proportions
from ifc_check.rules.girder.catalogue import RULES
from ifc_check.rules.rule import Rule
from tests.equation_coverage import Coverage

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
COVERAGE = Coverage(
    "girder",
    "The equations of KDS 14 31 10:2024, 4.3.3.1, 4.3.3.2 and appendices A and B, "
    "and the rules that use each.\n"
    "[Methods and limits](../methods.md#what-a-pass-does-not-cover) lists the requirements left out.",
    "tests.girder.test_girder_coverage",
    NUMBERS,
    ALL_RULES,
    REASONS,
    SAME_AS,
)


def test_every_equation_is_used_or_explained():
    assert COVERAGE.unaccounted() == []


def test_rule_ids_are_distinct():
    assert len({rule.id for rule in ALL_RULES}) == len(ALL_RULES)


def test_the_page_is_current():
    assert COVERAGE.is_current(), f"run python -m {COVERAGE.module}"


if __name__ == "__main__":
    COVERAGE.write()
