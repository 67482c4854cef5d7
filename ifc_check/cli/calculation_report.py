"""What `calc --report` writes."""

import hashlib
from pathlib import Path

from ifc_check._version import __version__
from ifc_check.bridge.settings import read_text
from ifc_check.calc.case import Calculation
from ifc_check.cli.outputs import write_file
from ifc_check.language import Language
from ifc_check.result import Result
from ifc_check.rules.catalogue import RULES
from ifc_check.writing.report import CaseFile, case_html


def write_report(report: Path, case: Path, calculation: Calculation, language: Language) -> None:
    named = dict.fromkeys(check.rule for check in calculation.checks)
    result = Result(
        status=calculation.status,
        version=__version__,
        notes=calculation.notes,
        details=calculation.details,
        rules=[RULES[rule].described() for rule in named if rule in RULES],
        checks=calculation.checks,
    )
    # An equation with no value is one whose input the case does not give.
    steps = [step for step in calculation.steps if "nan" not in step.substituted]
    digest = hashlib.sha256(case.read_bytes()).hexdigest()
    file = CaseFile(case.name, digest, read_text(case), calculation.kind, calculation.values, steps)
    write_file(report, case_html(result, file, language), [case])
