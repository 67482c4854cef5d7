"""The section properties, constants and forces that a member's equations used, as inputs of its check."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.finding import Finding, Input
from ifc_check.rules.members.member import Axis, Demand, Member
from ifc_check.standards import kds_14_31_05
from ifc_check.standards.formula import number_text

_TOKEN = re.compile(r"[A-Za-z]\w*|\d[\d.]*(?:e-?\d+)?")
# A formula writes these with no axis, or with the side in compression, so their values tell them apart.
_BY_VALUE = {"A", "I", "S", "Z", "r", "M", "V"}
_SUBSCRIPTS = {Axis.X: "x", Axis.Y: "y", Axis.MAJOR: "w", Axis.MINOR: "z"}
_Quantity = tuple[str, float, Input]
"""Its symbol, and its value in N and mm."""


def used_inputs(finding: Finding, member: Member, forces: tuple[_Quantity, ...] = ()) -> dict[str, Input]:
    tokens = {token for step in finding.steps for token in _tokens(step.formula) | _tokens(step.substituted)}
    letters = {token.partition("_")[0] for token in tokens} & _BY_VALUE
    return {
        symbol: given
        for symbol, value, given in (*_of_member(member), *forces)
        if (symbol[0] in letters or (symbol[0] not in _BY_VALUE and symbol in tokens))
        and number_text(value) in tokens
    }


@lru_cache(maxsize=4096)
def _tokens(text: str) -> frozenset[str]:
    return frozenset(_TOKEN.findall(text))


def forces_of(demand: Demand, origin: Origin) -> tuple[_Quantity, ...]:
    """Compression and tension are both Pu, since no check takes the two together."""
    sizes = [
        *(("P_u", force, "kN") for force in (demand.compression, demand.tension)),
        *((f"M_u{_SUBSCRIPTS[own.axis]}", own.size, "kN·m") for own in demand.moments),
        *((f"V_u{_SUBSCRIPTS[axis]}", force, "kN") for axis, force in demand.shears),
        ("T_u", demand.torsion, "kN·m"),
    ]
    what = "factored force in the member"
    return tuple(
        (symbol, size, Input(Sourced(_short(size / (1e3 if unit == "kN" else 1e6)), origin, what), unit))
        for symbol, size, unit in sizes
        if size
    )


@lru_cache(maxsize=256)
def _of_member(m: Member) -> tuple[_Quantity, ...]:
    sourced = [
        *((*own, Origin.GEOMETRY, "a property of the section") for own in _properties(m)),
        ("L_b", m.L_b, "mm", Origin.GEOMETRY, "the member's length, with no brace along it"),
        ("E", m.E, "MPa", Origin.STANDARD, kds_14_31_05.STANDARD),
        ("G", m.G, "MPa", Origin.STANDARD, kds_14_31_05.STANDARD),
        ("C_b", m.C_b, "", Origin.STANDARD, "for a uniform moment, which is on the safe side"),
        ("K", m.K, "", Origin.STANDARD, "for pinned ends"),
    ]
    return tuple(
        (symbol, value, Input(Sourced(_short(value), origin, what), unit))
        for symbol, value, unit, origin, what in sourced
    )


def _properties(m: Member) -> Iterator[tuple[str, float, str]]:
    p = m.section
    yield from (("A_g", p.A, "mm²"), ("J", p.J, "mm⁴"), ("C_w", p.C_w, "mm⁶"))
    for axis in Axis if p.I_xy else (Axis.X, Axis.Y):
        about, name = m.bending(axis), _SUBSCRIPTS[axis]
        yield f"I_{name}", about.I, "mm⁴"
        yield f"r_{name}", p.radius(about), "mm"
        yield f"Z_{name}", about.Z, "mm³"
        if number_text(about.S_upper) == number_text(about.S_lower):
            yield f"S_{name}", about.S, "mm³"
        else:
            yield from ((f"S_{name}_upper", about.S_upper, "mm³"), (f"S_{name}_lower", about.S_lower, "mm³"))


def _short(value: float) -> float:
    return float(f"{value:.6g}")
