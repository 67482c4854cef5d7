"""What the result says of the loads: those applied, those left out, and the forces as plain data."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ifc_check.bridge.force_table import CASES
from ifc_check.bridge.roles import Kind
from ifc_check.rules.context import Context
from ifc_check.rules.loads.effects import BridgeForces, GirderEffects
from ifc_check.rules.loads.roadway import traffic
from ifc_check.rules.loads.stages import stages

# Those take an ordinary bridge's wind even when the project file names none.
_WIND = "wind (except an ordinary bridge's on outer flanges and bracing)"
_BY_THE_USER = {
    "SH": "shrinkage",
    "CR": "creep",
    "PS": "prestress",
    "EH": "earth pressure",
    "IC": "snow and ice",
}


def record(context: Context, forces: BridgeForces) -> None:
    vehicle, loads = traffic(context).vehicle, list(_optional_loads(context))
    left_out = [{"load": load, "name": name, "needs": key} for load, name, key, given in loads if not given]
    applied = ["DC", "DW", "LL", "IM", "FAT", *(load for load, *_, given in loads if given)]
    applied += [entry.load for entry in context.project.loads.user]
    context.details["loads"] = {
        "vehicle": {
            "name": vehicle.name,
            "axles_kN": [load / 1000 for load in vehicle.axle_loads],
            "spacings_m": [spacing / 1000 for spacing in vehicle.axle_spacings],
            "gauge_m": vehicle.gauge / 1000,
            "text": str(vehicle),
        },
        "bridge_class": context.project.traffic.bridge_class,
        "applied": list(dict.fromkeys(applied)),
        "left_out": left_out,
    }
    if forces.is_analysed:
        context.details["loads"] |= _measured(context, forces)
    context.details["forces"] = {
        "source": forces.imported or "analysis",
        "method": forces.method if forces.is_analysed else None,
        "girders": {g.id: _curves(effects) for g, effects in forces.girders.items() if g.kind is Kind.GIRDER},
    }
    method = "a grillage" if forces.method == "grillage" else "the distribution formulas"
    if forces.imported:
        context.notes.append(
            f"Moments and shears are from {forces.imported}. Torsion, deflections and whatever it lacks "
            + (f"are from {method}, under {vehicle}" if forces.is_analysed else "could not be worked out.")
        )
    else:
        context.notes.append(f"Forces are from {method}, under {vehicle}")
    if context.imported and context.imported.unused:
        unused = ", ".join(context.imported.unused[:10])
        context.notes.append(f"Load cases of {forces.imported} that were not used: {unused}.")
    if left_out:
        names = ", ".join(entry["name"] for entry in left_out)
        context.notes.append(
            f"Loads left out, which the verdict does not cover: {names}. Give them under [loads]."
        )


def _optional_loads(context: Context) -> Iterator[tuple[str, str, str, bool]]:
    """Symbol, name, key and whether it is given, of each load that could act on this bridge."""
    given, bridge = context.project.loads, context.bridge
    yield "WS", _WIND, "loads.wind", given.has_wind
    yield "TU", "temperature", "loads.temperature", given.temperature is not None
    yield "SD", "settlement", "loads.settlement_mm", given.settlement_mm is not None
    yield "BR", "braking", "loads.braking_lanes", given.braking_lanes is not None
    yield "FR", "bearing friction", "loads.friction", given.friction is not None
    if given.radius_m or (bridge.axis and bridge.axis.radius):
        yield (
            "CF",
            "centrifugal force",
            "loads.design_speed_km_per_h",
            given.design_speed_km_per_h is not None,
        )
    if bridge.of_kind(Kind.PIER_COLUMN):
        sites = given.piers
        struck = any(s.road_distance_m is not None or s.track_distance_m is not None for s in sites)
        yield "WA", "stream pressure", "loads.piers", any(s.velocity_m_per_s is not None for s in sites)
        yield "BP", "buoyancy", "loads.piers", any(s.water_depth_m for s in sites)
        yield "CT", "vehicle collision", "loads.piers", struck
        yield "CV", "vessel collision", "loads.piers", any(s.vessel_speed_m_per_s for s in sites)
    for load, name in _BY_THE_USER.items():
        yield load, name, "loads.user", any(entry.load == load for entry in given.user)


def _measured(context: Context, forces: BridgeForces) -> dict[str, Any]:
    road, wind = forces.roadway, forces.wind
    return {
        "weights_kN": {
            stage: round(strips.weight.sum() / 1000, 2)
            for stage, strips in context.derived(stages).dead.strips.items()
        },
        "support_lines_kN": [round(line.permanent / 1000, 2) for line in forces.support_lines],
        "lanes": road.lane_count,
        "carriageways_mm": np.round(road.carriageways, 1).tolist(),
        "footways_mm": np.round(road.footways, 1).tolist(),
        "wind": wind
        and {
            "pressure_kPa": 1000 * wind.pressure.value,
            "source": wind.pressure.source,
            "on_structure_kN_per_m": wind.per_length,
            "on_traffic_kN_per_m": wind.on_traffic,
        },
    }


def _curves(effects: GirderEffects) -> dict[str, Any]:
    """`V_kN` is the shear just after each station. It is another before it only at a support."""
    supports = list(effects.held)
    cases = {}
    for case in CASES:
        moment, shear = effects.of_case(case)
        cases[case] = {
            "M_kNm": (moment / 1e6).tolist(),
            "V_kN": (shear[:, 1] / 1e3).tolist(),
            "V_before_supports_kN": (shear[supports, 0] / 1e3).tolist(),
        }
    return {
        "stations_m": (effects.stations / 1000).round(4).tolist(),
        "support_indices": supports,
        "cases": cases,
    }
