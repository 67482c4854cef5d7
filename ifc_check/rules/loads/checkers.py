"""The checks that follow from the loads alone."""

from typing import Any

from ifc_check.rules.context import Checker

CHECKERS: tuple[Checker[Any], ...] = ()
