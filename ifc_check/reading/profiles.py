"""Profiles as outlines with voids."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.curves import TOLERANCE_MM, UnsupportedError, curve_points, without_repeats
from ifc_check.reading.elements import Floats
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.relations import check_nesting
from ifc_check.reading.shapes import SHAPES, plates_fit
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity

# IFC2X3 names the bottom flange of an asymmetric I after the symmetric one that it inherits from.
_ASYMMETRIC_NAMES = {
    "OverallWidth": "BottomFlangeWidth",
    "FlangeThickness": "BottomFlangeThickness",
    "FilletRadius": "BottomFlangeFilletRadius",
}
_OPTIONAL = (
    "FilletRadius",
    "EdgeRadius",
    "RoundingRadius",
    "Offset",
    "Slope",
    "CentreOfGravityInX",
    "CentreOfGravityInY",
)
_IMPLIED = {"IfcAsymmetricIShapeProfileDef": "TopFlangeThickness", "IfcLShapeProfileDef": "Width"}
"""Sizes that may be left out, and then equal another."""
_NOT_SIZES = ("ProfileType", "ProfileName", "Position")


@dataclass(frozen=True, eq=False)
class Area:
    """One connected part of a profile."""

    rings: list[Floats]
    """The outline and then the voids, each (n, 2) in the order drawn, without a repeat of its first point."""
    profile_class: str
    parameters: dict[str, float] = field(default_factory=dict)


def profile_areas(profile: Entity, units: Units) -> list[Area]:
    name = profile.ifc_class.name
    if name in SHAPES:
        return [_parametric(profile, units)]
    if profile.is_a("IfcArbitraryClosedProfileDef"):
        curves = [profile.OuterCurve, *(profile.get("InnerCurves") or ())]
        return [Area([_ring(curve_points(curve, units)) for curve in curves], name)]
    if profile.is_a("IfcCenterLineProfileDef"):
        return [Area(_thickened(curve_points(profile.Curve, units), profile.Thickness * units.mm), name)]
    check_nesting(profile, "Profiles", "ParentProfile")
    if profile.is_a("IfcCompositeProfileDef"):
        return [area for part in profile.Profiles for area in profile_areas(part, units)]
    if profile.is_a("IfcDerivedProfileDef"):
        mirrored = profile.is_a("IfcMirroredProfileDef")
        transform = np.diag([-1.0, 1, 1, 1]) if mirrored else transforms.operator(profile.Operator, units)
        return [
            Area(_placed(area.rings, transform), name) for area in profile_areas(profile.ParentProfile, units)
        ]
    raise UnsupportedError(profile)


def _ring(chain: Floats) -> Floats:
    ring = without_repeats(chain[:, :2])
    ring = ring[:-1] if max(abs(ring[0] - ring[-1]).tolist()) <= TOLERANCE_MM else ring
    if len(ring) < 3:
        raise GeometryError("its profile has no area")
    return ring


def _placed(rings: list[Floats], transform: Floats) -> list[Floats]:
    return [ring @ transform[:2, :2].T + transform[:2, 3] for ring in rings]


def _parametric(profile: Entity, units: Units) -> Area:
    name = profile.ifc_class.name
    given = {
        attribute: float(value)
        for attribute, value in zip(profile.ifc_class.positions, profile.values, strict=False)
        if isinstance(value, int | float) and not attribute.startswith("CentreOfGravity")
    }
    if any(value for attribute, value in given.items() if attribute.endswith("Slope")):
        raise UnsupportedError(profile)
    sizes = {
        attribute: value * units.mm for attribute, value in given.items() if not attribute.endswith("Slope")
    }
    _check_sizes(profile, sizes)
    if name == "IfcAsymmetricIShapeProfileDef":
        sizes = {_ASYMMETRIC_NAMES.get(attribute, attribute): size for attribute, size in sizes.items()}
        sizes.setdefault("TopFlangeThickness", sizes["BottomFlangeThickness"])
    if not plates_fit(name, defaultdict(float, sizes)):
        raise GeometryError("its profile's plates are too thick for its outline")
    rings = [_ring(ring) for ring in SHAPES[name](defaultdict(float, sizes))]
    return Area(_placed(rings, transforms.axes(profile.Position, units)), name, sizes)


def _check_sizes(profile: Entity, sizes: dict[str, float]) -> None:
    implied = _IMPLIED.get(profile.ifc_class.name)
    for attribute in profile.ifc_class.positions:
        if attribute in _NOT_SIZES or attribute.endswith(_OPTIONAL):
            continue
        if attribute not in sizes:
            if attribute != implied:
                raise GeometryError(f"its profile has no {attribute}")
        elif not 0 < sizes[attribute] < np.inf:
            raise GeometryError(f"its profile's {attribute} is {sizes[attribute]:g}")


def _thickened(centre_line: Floats, thickness: float) -> list[Floats]:
    """Both sides of a centre line, mitred. Each has as many points as the line, so sections match."""
    line = centre_line[:, :2]
    steps = np.diff(line, axis=0)
    normals = steps[:, ::-1] * [-1, 1] / np.linalg.norm(steps, axis=1, keepdims=True)
    closed = abs(line[0] - line[-1]).max() <= TOLERANCE_MM
    before = np.vstack([normals[-1 if closed else 0], normals])
    after = np.vstack([normals, normals[0 if closed else -1]])
    offsets = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True)) * thickness / 2
    if closed:
        sides = [_ring(line + offsets), _ring(line - offsets)]
        return sorted(sides, key=lambda ring: -float(np.ptp(ring, axis=0).sum()))
    return [np.vstack([line - offsets, (line + offsets)[::-1]])]
