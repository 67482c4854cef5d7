"""What the project file says of the earthquake, and of the piers and bearings of each support line."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.errors import InputError
from ifc_check.rules.context import Context, Findings
from ifc_check.rules.finding import Input, could_not_check
from ifc_check.rules.rule import Rule
from ifc_check.standards import kds_17_10_00 as hazard
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_17_10 import CoefficientSpectrum

_LEFT_OUT = (
    "The seismic verdict does not cover footings, piles, pier caps, abutments or liquefaction "
    "(KDS 24 17 11, 4.2.9 and 4.4). Nor does it cover vertical ground motion, except on a single span, or "
    "the mass of traffic, which 4.2.3 and 4.3.4.2 leave to the designer. Bearings are taken as rigid or "
    "free, and foundations as rigid."
)


def attempted(findings: Callable[[], Findings], *rules: Rule) -> Findings:
    """The findings, or else why those rules cannot be checked."""
    try:
        return list(findings())
    except (Missing, OutOfRange) as cause:
        return [(rule, could_not_check(cause)) for rule in rules]


def as_input(found: Sourced[Any], unit: str = "") -> Input:
    """A list of numbers becomes text."""
    if isinstance(found.value, list | tuple):
        found = replace(found, value=", ".join(f"{item:g}" for item in found.value))
    return Input(found, unit)


def on_support(context: Context, key: str, support: int | None) -> Sourced[Any] | None:
    """A key of `piers` or `bearings`: that of the support line, counted from 1, or else the common one."""
    title, name = key.split(".")
    table = context.setting(title)
    _are_lines(context, f"{title}.supports", [entry.support for entry in table.supports])
    for entry in table.supports:
        if entry.support == support and getattr(entry, name) is not None:
            return Sourced(getattr(entry, name), Origin.PROJECT, key=f"{title}.supports.{name}")
    return None if getattr(table, name) is None else Sourced(getattr(table, name), Origin.PROJECT, key=key)


def _are_lines(context: Context, key: str, numbers: list[int]) -> None:
    if (count := len(context.bridge.support_lines)) and max(numbers, default=0) > count:
        raise InputError(
            f"project file: {key} names support {max(numbers)}, but the bridge has {count} support lines. "
            "Count them from 1."
        )


def fixed_lines(context: Context, usual: list[int]) -> Sourced[list[int]]:
    why = (
        "Each length of deck is taken to be held along the bridge on the one support line nearest its middle."
    )
    fixed = context.given_or_assumed("seismic.fixed_supports", usual, why)
    _are_lines(context, fixed.key, fixed.value)
    return fixed


def guided_girders(context: Context) -> Sourced[list[int]]:
    count = len(context.bridge.girders)
    why = "The bearings of one girder are taken to hold the deck across the bridge, which loads them most."
    guided = context.given_or_assumed("bearings.guided_girders", [(count + 1) // 2], why)
    if max(guided.value) > count:
        raise InputError(
            f"project file: {guided.key} names girder {max(guided.value)}, but the bridge has {count}. "
            "Count them from 1."
        )
    return guided


def design_method(context: Context) -> Sourced[str]:
    why = "The columns are taken to be designed with R factors and full plastic hinges."
    return context.given_or_assumed("seismic.method", "plastic_hinge", why)


def design_spectrum(context: Context) -> tuple[hazard.Spectrum, dict[str, Input]]:
    given = context.project.seismic
    site = "site_factor" if given.site_factor else "site_class"
    names = ["acceleration", site] if given.acceleration else ["zone", "grade", site]
    if lacking := [f"seismic.{name}" for name in names if getattr(given, name) is None]:
        reason = "the earthquake needs zone, grade and site_class, or acceleration and site_factor"
        raise Missing(reason, *lacking)
    if unused := [
        name for name in ("zone", "grade", "site_class") if name not in names and getattr(given, name)
    ]:
        context.notes.append(
            f"The spectrum follows from seismic.{' and '.join(names)}; {', '.join(unused)} unused."
        )
    context.notes.append(_LEFT_OUT)
    inputs = {name: Input(context.required(f"seismic.{name}", "")) for name in names}
    S = given.acceleration or float(
        hazard.effective_acceleration(
            hazard.ZONE_FACTORS[str(given.zone)], hazard.RISK_FACTORS[str(given.grade)]
        )
    )
    if given.site_factor:
        return CoefficientSpectrum(S, given.site_factor), inputs
    return hazard.standard_spectrum(S, str(given.site_class)), inputs
