"""Plug-ins that are installed for one test, on a small bridge that passes without them."""

import sys
import textwrap
from dataclasses import replace
from functools import cache
from itertools import count

from ifc_check import pipeline
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.extensions.loading import load_plugins
from ifc_check.rules import girder_sections, scope
from sample_models.design import Plate
from tests.bridges import SMALL, inspected

QUICK = [*girder_sections.CHECKERS, *scope.CHECKERS]
PREAMBLE = """
from dataclasses import replace
from pathlib import Path
from ifc_check.plugin import *

@equation("1", unit="mm")
def least(t, t_min):
    return at_least(t, t_min)

RULE = Rule("test.deck", "Deck", "Test", "1", "", equations=(least,))

def judged(deck, t_min):
    return judge(least, {"t": deck.value("thickness_mm"), "t_min": Value(t_min, "mm", "clause 1")})
"""
_numbers = count()


def install(folder, monkeypatch, source, name="test"):
    """As pip lays a package out. Each has a module name of its own, since imports are cached."""
    module = f"plugged_{next(_numbers)}"
    site = folder / module
    (info := site / f"{module}-1.2.dist-info").mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {module}\nVersion: 1.2\n")
    (info / "entry_points.txt").write_text(f"[ifc_check.plugins]\n{name} = {module}:plugin\n")
    (site / f"{module}.py").write_text(PREAMBLE + textwrap.dedent(source), encoding="utf-8")
    monkeypatch.setattr(sys, "path", [str(site), *sys.path])
    return site


def on_deck(body):
    return f'@checker("deck", RULE)\ndef run(deck, bridge):\n    {body}\nplugin = Plugin(checkers=[run])'


@cache
def _inspection(thin_web):
    # D / t_w = 1600 / 10 = 160, against 150.
    thin = replace(SMALL, segments=(replace(SMALL.segments[0], web=Plate(1600, 10)),))
    return inspected(thin if thin_web else SMALL)


def checked_again(monkeypatch, project=None, thin_web=False):
    """By the quick rules and the plug-ins, on a bridge that is recognised only once."""
    inspection = _inspection(thin_web)
    settings = validate(Project, project or {}, "project")
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)
    return pipeline.check_bridge(replace(inspection, project=settings, plugins=load_plugins(settings)))
