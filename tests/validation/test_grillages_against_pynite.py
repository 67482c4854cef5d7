"""Square, skew and curved grillages against PyNite's space frame, on seeded random bridges."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

from ifc_check.analysis.grillage import Grillage
from ifc_check.analysis.structure import Bearing, CrossMember, Girder, Layout, LineLoad, PointLoad
from tests.verification import Series, verify

Pynite = pytest.importorskip("Pynite")

PER_SPAN = 6


def random_layout(rng, shape):
    spans, count = rng.uniform(20e3, 45e3, rng.integers(1, 4)), rng.integers(2, 5)
    spacing, heading = rng.uniform(2200, 3500), rng.uniform(0, 2 * np.pi)
    skew, radius = (rng.uniform(0.3, 1.2) if shape == "skew" else 0), rng.uniform(90e3, 300e3)
    girders = []
    for offset in spacing * np.arange(count):
        marks = np.arange(len(spans) * PER_SPAN + 1.0)
        marks[1::2] += rng.uniform(-0.4, 0.4, len(marks) // 2)
        s = np.interp(marks / PER_SPAN, np.arange(len(spans) + 1), np.cumsum([0, *spans]))
        plan = s + offset * (skew + 1j)
        if shape == "curved":
            plan = -1j * (radius - offset) * np.exp(1j * s / radius)
        plan = plan * np.exp(1j * heading)
        stations = np.cumsum([0, *np.abs(np.diff(plan))])
        EI, GJ = rng.uniform(1e16, 4e16, len(s) - 1), 10 ** rng.uniform(12, 15, len(s) - 1)
        bearings = [Bearing(station) for station in stations[::PER_SPAN]]
        girders.append(Girder(stations, np.column_stack([plan.real, plan.imag]), EI, GJ, bearings))
    frames = [
        CrossMember(
            (g, g + 1), (a.stations[i], b.stations[i]), rng.uniform(2e14, 3e15), rng.uniform(1e11, 1e14)
        )
        for g, (a, b) in enumerate(pairwise(girders))
        for i in range(0, len(a.stations), 2)
    ]
    return Layout(girders, frames)


def peer_model(layout):
    """PyNite's Y is up, so the plan (x, y) is its (X, −Z)."""
    model = Pynite.FEModel3D()
    model.add_material("unit", E=1, G=1, nu=0.3, rho=0)

    def member(name, start, end, EI, GJ):
        model.add_section(name, A=1e9, Iy=EI, Iz=EI, J=GJ)
        model.add_member(name, start, end, "unit", name)

    for g, girder in enumerate(layout.girders):
        for i, (x, y) in enumerate(girder.points):
            model.add_node(f"{g}.{i}", x, 0, -y)
            model.def_support(f"{g}.{i}", True, i % PER_SPAN == 0, True, False, True, False)
        for i, stiffness in enumerate(zip(girder.EI, girder.GJ, strict=True)):
            member(f"{g}.{i}", f"{g}.{i}", f"{g}.{i + 1}", *stiffness)
    for i, frame in enumerate(layout.cross_members):
        ends = zip(frame.girders, frame.stations, strict=True)
        nodes = (f"{g}.{list(layout.girders[g].stations).index(s)}" for g, s in ends)
        member(f"frame {i}", *nodes, frame.EI, frame.GJ)
    return model


def end_forces(member):
    """(M, V, T) at each end in our signs, from the forces on the member in its own axes."""
    f = member.f().ravel()
    return [[-f[5], f[1], f[3]], [f[11], -f[7], -f[9]]]


def compare(shape, seed, effects):
    rng = np.random.default_rng([seed, len(shape)])
    layout = random_layout(rng, shape)
    model, loads, total = peer_model(layout), [], 0
    for g, girder in enumerate(layout.girders):
        intensity, force, loaded = rng.uniform(5, 40), rng.uniform(1e5, 6e5), rng.integers(PER_SPAN)
        loads += [LineLoad(intensity, girder=g), PointLoad(force, girder.stations[loaded] + 700, g)]
        total += intensity * girder.stations[-1] + force
        model.add_member_pt_load(f"{g}.{loaded}", "Fy", -force, 700)
        for i in range(len(girder.EI)):
            model.add_member_dist_load(f"{g}.{i}", "Fy", -intensity, -intensity)
    model.analyze_linear(check_stability=False)
    forces = Grillage(layout).static(loads)

    for g, ours in enumerate(forces.girders):
        nodes = [model.nodes[f"{g}.{i}"] for i in range(len(ours.stations))]
        ends = np.array([end_forces(model.members[f"{g}.{i}"]) for i in range(len(nodes) - 1)])
        sides = np.stack([np.pad(ends[:, 1], ((1, 0), (0, 0))), np.pad(ends[:, 0], ((0, 1), (0, 0)))], axis=1)
        effects["Girder moment, kN·m"].add(ours.moment / 1e6, [max(M, key=abs) / 1e6 for M in sides[..., 0]])
        effects["Girder shear, kN"].add(ours.shear / 1e3, sides[..., 1] / 1e3)
        effects["Girder torsion, kN·m"].add(ours.torsion / 1e6, sides[..., 2] / 1e6)
        effects["Deflection, mm"].add(ours.deflection, [-node.DY["Combo 1"] for node in nodes])
        reactions = [node.RxnFY["Combo 1"] / 1e3 for node in nodes[::PER_SPAN]]
        effects["Reactions, kN"].add(ours.reactions / 1e3, reactions)
    frames = np.array([end_forces(model.members[f"frame {i}"]) for i in range(len(layout.cross_members))])
    effects["Cross-frame moment, kN·m"].add(forces.cross_moment / 1e6, frames[..., 0] / 1e6)
    effects["Cross-frame shear, kN"].add(forces.cross_shear / 1e3, frames[:, 0, 1] / 1e3)
    effects["Cross-frame torsion, kN·m"].add(forces.cross_torsion / 1e6, frames[:, 0, 2] / 1e6)
    assert sum(girder.reactions.sum() for girder in forces.girders) == pytest.approx(total, rel=1e-9)


def test_static_loads():
    effects = defaultdict(lambda: Series(0.005))
    for shape in ("square", "skew", "curved"):
        for seed in range(3):
            compare(shape, seed, effects)
    verify("pynite", ["Effect", "PyNite"], effects.items())
