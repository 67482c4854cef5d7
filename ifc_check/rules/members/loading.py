"""The factored forces on a member of the model, and those that the project file gives."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from math import hypot

from ifc_check.bridge.components import Component
from ifc_check.bridge.force_table import CASES
from ifc_check.bridge.member_shapes import RoundBar, RoundTube
from ifc_check.bridge.project.members import MemberForces
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.bridge.steel_member import SteelMember, Stretch, members_of
from ifc_check.errors import InputError
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import PERMANENT, BridgeForces, Cases
from ifc_check.rules.loads.imported_rows import entries_by_component
from ifc_check.rules.members.member import Axis, Demand, Moment
from ifc_check.standards.kds_24_12_11.combinations import combine
from ifc_check.standards.kds_24_12_11.envelope import Envelope

GIVEN_FORCES = "members.forces"
_COMBINATIONS = ("Strength I", "Strength III", "Strength IV", "Strength V", "Extreme II")
# Below a newton, or a newton metre, a force is round-off.
_LEAST_FORCE, _LEAST_MOMENT = 1.0, 1e3


@dataclass(frozen=True)
class Loading:
    """Sizes. The moment and shear act in the vertical plane, or along the bridge in a column."""

    name: str
    compression: float = 0.0
    tension: float = 0.0
    moment: float = 0.0
    shear: float = 0.0
    lateral_moment: float = 0.0
    lateral_shear: float = 0.0
    torsion: float = 0.0
    first_order: bool = True
    inputs: Mapping[str, Input] = field(default_factory=dict, compare=False)

    def demand(self, stretch: Stretch) -> Demand:
        axes = (Axis.X, Axis.Y) if stretch.upright else (Axis.Y, Axis.X)
        moments, shears = [self.moment, self.lateral_moment], [self.shear, self.lateral_shear]
        if isinstance(stretch.shape, RoundTube | RoundBar):
            moments, shears = [hypot(*moments), 0.0], [hypot(*shears), 0.0]
        return Demand(
            self.compression if self.compression > _LEAST_FORCE else 0.0,
            self.tension if self.tension > _LEAST_FORCE else 0.0,
            tuple(Moment(axis, M) for axis, M in zip(axes, moments, strict=True) if M > _LEAST_MOMENT),
            tuple((axis, V) for axis, V in zip(axes, shears, strict=True) if V > _LEAST_FORCE),
            self.torsion if self.torsion > _LEAST_MOMENT else 0.0,
            self.first_order,
        )


def either_way(size: float) -> Envelope:
    return Envelope.of(size, -size)


def summed(*effects: Cases) -> Cases:
    total: Cases = {}
    for cases in effects:
        for load, effect in cases.items():
            total[load] = total[load] + effect if load in total else effect
    return total


def scaled(cases: Cases, factor: float) -> Cases:
    return {load: effect * factor for load, effect in cases.items()}


def factored(forces: BridgeForces, axial: Cases, **effects: Cases) -> Iterator[Loading]:
    """Of each combination that can govern. Compression is positive."""
    loads = {load[:2] for cases in (axial, *effects.values()) for load in cases}
    for name, combination in forces.combinations.items():
        if name in _COMBINATIONS and (name != "Extreme II" or loads & {"IC", "CT", "CV"}):
            P = combine(combination, axial)
            sizes = {
                key: float(combine(combination, cases).magnitude.max()) for key, cases in effects.items()
            }
            loading = Loading(name, max(float(P.max.max()), 0.0), max(-float(P.min.min()), 0.0))
            yield replace(loading, inputs=forces.inputs, **sizes)  # type: ignore[arg-type]


def absent_from_table(component: Component, context: Context) -> list[str]:
    """The cases of strength that `--forces` does not give for it."""
    entries = context.derived(entries_by_component).get(component, {})
    return [case for case in CASES if case not in entries and not case.startswith("FAT")]


def with_table(component: Component, effects: dict[str, Cases], context: Context) -> dict[str, Cases]:
    """With the extremes of its rows in `--forces`, if it has any, as its dead and live moment and shear."""
    if (entries := context.derived(entries_by_component).get(component)) is None:
        return effects
    if absent := absent_from_table(component, context):
        raise Missing(f"the table of forces has no rows of {', '.join(absent)} for it", GIVEN_FORCES)
    found = dict(effects)
    for effect in ("moment", "shear"):
        # The table's signs need not be those of the other loads, which therefore act either way.
        found[effect] = {
            load: either_way(float(own.magnitude))
            for load, own in effects.get(effect, {}).items()
            if load != "DC"
        }
        for load in (*PERMANENT, "LL"):
            rows = [row for case, given in entries.items() if case.startswith(load) for row in given]
            found[effect][load] = Envelope.of(*(getattr(row, effect) for row in rows))
    return found


def enveloped(loadings: list[Loading]) -> Loading:
    """The greatest of each force, as if they came together. It is named after what governs the largest."""
    names = ("compression", "tension", "moment", "shear", "lateral_moment", "lateral_shear", "torsion")
    governing = max(loadings, key=lambda loading: (loading.moment, max(loading.compression, loading.tension)))
    return replace(governing, **{name: max(getattr(loading, name) for loading in loadings) for name in names})


def given_loadings(context: Context) -> dict[SteelMember, list[Loading]]:
    found: dict[SteelMember, list[Loading]] = {}
    for number, entry in enumerate(context.project.members.forces, 1):
        named = [member for component in context.bridge.components for member in _named(component, entry)]
        if not named:
            raise InputError(
                f"project file: {GIVEN_FORCES} names {entry.component!r}, which has no such steel member. "
                "`ifc-check inspect` lists the ids."
            )
        source = Sourced(f"entry {number}", Origin.PROJECT, key=GIVEN_FORCES)
        loading = Loading(
            "given forces",
            1e3 * entry.compression_kN,
            1e3 * entry.tension_kN,
            1e6 * entry.moment_kNm,
            1e3 * entry.shear_kN,
            1e6 * entry.lateral_moment_kNm,
            1e3 * entry.lateral_shear_kN,
            1e6 * entry.torsion_kNm,
            first_order=False,
            inputs={"forces": Input(source)},
        )
        for member in named:
            found.setdefault(member, []).append(loading)
    return found


def _named(component: Component, entry: MemberForces) -> list[SteelMember]:
    members = members_of(component) if is_named(component, entry.component) else []
    return [member for member in members if entry.role in (None, member.role)]


def is_named(component: Component, pattern: str) -> bool:
    return fnmatchcase(component.id.upper(), pattern.strip().upper())
