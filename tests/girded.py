"""The girder rules alone on a recognised bridge, which is read only once."""

from functools import cache

from ifc_check import records
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.pipeline import inspect
from ifc_check.rules.context import Context
from ifc_check.rules.engine import RULE_BROKE, run_rules
from ifc_check.rules.girder_checkers import CHECKERS
from sample_models import design
from tests.bridges import recognised

# Two 1800 × 14 girders at 2.6 m with 500 × 28 and 600 × 36 flanges, braced every 6 m.
TWIN = {"spans": (18000,), "girders": 2, "deck": design.Deck(overhang=1300, concrete="C27")}
STUDS = {"diameter_mm": 22, "height_mm": 150, "per_row": 3, "spacing_mm": 120, "pitch_mm": 150}


def twin(**changes):
    return design.Bridge(**{**TWIN, **changes})


@cache
def _read(*changes):
    return recognised(twin(**dict(changes)))


def read(**changes):
    return _read(*changes.items())


@cache
def read_file(path):
    return inspect(path).bridge


class Run:
    def __init__(self, bridge, imported=None, **project):
        self.context = Context(bridge, validate(Project, project, "project"), imported=imported)
        self.checks = records.check_records(run_rules(self.context, CHECKERS), bridge)
        assert [check.reason for check in self.checks if RULE_BROKE in check.reason] == []
        self.assumed = {value.key for value in self.context.assumptions}

    def of(self, name, subject="", component="G1"):
        """By rule or equation, on a girder and its stiffeners."""
        return [
            check
            for check in self.checks
            if name in (check.rule, check.equation)
            and subject in check.subject
            and check.component.partition("-")[0] == component
        ]

    def worst(self, name, subject="", component="G1"):
        return max(self.of(name, subject, component), key=lambda check: check.utilisation)


@cache
def plain():
    """Of the twin girders, with no project file."""
    return Run(read())


def given(check, symbol):
    return next(value.value for value in check.inputs if value.symbol == symbol)
