"""Keeps docs/member-coverage.md in step with the rules. Run this file as a module to rewrite that page."""

from pathlib import Path

from ifc_check.rules.members.catalogue import RULES

PAGE = Path(__file__).resolve().parents[2] / "docs" / "member-coverage.md"
NUMBERS = [f"4.3-{n}{part}" for n in range(38, 101) for part in ("ab" if n == 65 else [""])]
REASONS = {"4.3-55": "Only leads in to 4.3-56 and 4.3-57, which give the moment itself."}


def uses(number):
    return [(rule.id, e.description) for rule in RULES for e in rule.equations if e.number == number]


def page():
    rows = [
        f"| {number} | {rule and f'`{rule}`'} | {text} |"
        for number in NUMBERS
        for rule, text in uses(number) or [("", REASONS[number])]
    ]
    return "\n".join(
        [
            "# Coverage of the member equations",
            "",
            "Equations 4.3-38 to 4.3-100 of KDS 14 31 10:2024, and the rule that uses each.",
            "[Steel members](members.md) lists the unnumbered requirements left out.",
            "Generated from the rules by `python -m tests.members.test_member_coverage`.",
            "",
            "| Equation | Rule | What it gives |",
            "|---|---|---|",
            *rows,
            "",
        ]
    )


def test_every_equation_is_used_or_explained():
    assert [number for number in NUMBERS if bool(uses(number)) == (number in REASONS)] == []


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m tests.members.test_member_coverage"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
