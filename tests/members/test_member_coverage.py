"""Keeps docs/methods/member-equations.md in step with the rules. Run this module to rewrite that page."""

from ifc_check.rules.members.catalogue import RULES
from tests.equation_coverage import Coverage

COVERAGE = Coverage(
    "member",
    "Equations 4.3-38 to 4.3-100 of KDS 14 31 10:2024, and the rules that use each.\n"
    "[Methods and limits](../methods.md#what-a-pass-does-not-cover) lists the requirements left out.",
    "tests.members.test_member_coverage",
    [f"4.3-{n}{part}" for n in range(38, 101) for part in ("ab" if n == 65 else [""])],
    RULES,
    {"4.3-55": "Only leads in to 4.3-56 and 4.3-57, which give the moment itself."},
)


def test_every_equation_is_used_or_explained():
    assert COVERAGE.unaccounted() == []


def test_the_page_is_current():
    assert COVERAGE.is_current(), f"run python -m {COVERAGE.module}"


if __name__ == "__main__":
    COVERAGE.write()
