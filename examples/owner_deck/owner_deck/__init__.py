"""An owner's minimum deck thickness. The requirement is made up for this example."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import PositiveFloat

from ifc_check import Result
from ifc_check.plugin import (
    Bridge,
    Component,
    Finding,
    Plugin,
    Rule,
    Settings,
    at_least,
    checker,
    equation,
    judge,
)


class DeckSettings(Settings):
    minimum_mm: PositiveFloat = 240


@equation("3-1", "t_min", "mm")
def least_thickness(t_0: float, S: float) -> float:
    """The owner's minimum, or a twelfth of the girder spacing if that is more."""
    return max(t_0, S / 12)


@equation("3-2", unit="mm")
def thick_enough(t: float, t_min: float) -> Any:
    return at_least(t, t_min)


THICKNESS = Rule(
    id="owner.deck-thickness",
    title="Minimum deck thickness",
    standard="Owner's requirements",
    clause="3",
    description="The deck's typical thickness is at least the owner's minimum.",
    equations=(least_thickness, thick_enough),
    remedy="Thicken the deck, or set the girders closer together.",
)


@checker("deck", THICKNESS)
def thickness(deck: Component, bridge: Bridge) -> Iterator[tuple[Rule, Finding]]:
    inputs = {
        "t": deck.value("thickness_mm"),
        "t_0": bridge.setting("minimum_mm"),
        "S": bridge.value("girder_spacing_mm"),
    }
    yield THICKNESS, judge(lambda t, t_0, S: thick_enough(t, least_thickness(t_0, S)), inputs)


def cover_note(result: Result, language: str) -> str:
    decks = [f"{check.component}: {check.reason}" for check in result.checks if check.rule == THICKNESS.id]
    return "\n".join([f"Verdict: {result.status}", *decks, ""])


plugin = Plugin(
    checkers=[thickness],
    settings=DeckSettings,
    mappings=[Path(__file__).with_name("mappings.toml")],
    formats={"owner-note.txt": cover_note},
)
