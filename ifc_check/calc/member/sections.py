"""The `[section]` table: a shape and its dimensions, and any properties that a catalogue gives instead."""

import difflib
from dataclasses import replace
from typing import Annotated, Any, Self

import shapely
from pydantic import AfterValidator, Field, model_validator

from ifc_check.analysis.member_section import Bending, SectionProperties, section_properties
from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.project.values import Word
from ifc_check.bridge.settings import Settings

# The bounds are far beyond any member, and keep powers and quotients finite.
Size = Annotated[float, Field(ge=0.1, le=1e6, strict=True)]
Gap = Annotated[float, Field(ge=0, le=1e6, strict=True)]
Force = Annotated[float, Field(ge=-1e9, le=1e9, strict=True)]
Property = Annotated[float, Field(ge=1e-3, le=1e30, strict=True)]
Corners = Annotated[list[tuple[Force, Force]], Field(min_length=3, max_length=500)]

_FLANGED = "depth web_thickness flange_width flange_thickness"
# The dimensions that each shape needs, and those that it may have.
_KEYS = {
    "i": (_FLANGED, "root_radius bottom_flange_width bottom_flange_thickness"),
    "channel": (_FLANGED, "root_radius"),
    "tee": (_FLANGED, "root_radius"),
    "angle": ("depth thickness", "width root_radius"),
    "double_angle": ("depth thickness", "width root_radius gap"),
    "box": ("depth width", "thickness web_thickness flange_thickness corner_radius"),
    "round_tube": ("diameter thickness", ""),
    "rectangular_bar": ("depth width", ""),
    "round_bar": ("diameter", ""),
    "unsymmetric": ("outline thickness", "voids"),
}
_OTHER_NAMES = {
    "i": "h i_shape h_shape i_section h_section i_beam h_beam wide_flange",
    "channel": "c u",
    "tee": "t",
    "angle": "l single_angle",
    "box": "box_tube rectangular_tube square_tube rhs shs",
    "round_tube": "pipe circular_tube chs",
    "rectangular_bar": "flat_bar plate square_bar",
    "round_bar": "rod",
    "unsymmetric": "asymmetric polygon",
}
_SYNONYMS = {
    "height_mm": "depth_mm",
    "leg_mm": "depth_mm",
    "long_leg_mm": "depth_mm",
    "short_leg_mm": "width_mm",
    "wall_thickness_mm": "thickness_mm",
    "stem_thickness_mm": "web_thickness_mm",
    "top_flange_width_mm": "flange_width_mm",
    "top_flange_thickness_mm": "flange_thickness_mm",
    "fillet_radius_mm": "root_radius_mm",
    "outer_diameter_mm": "diameter_mm",
}


def _shape_name(text: str) -> str:
    names = {other: name for name in _KEYS for other in (name, *_OTHER_NAMES.get(name, "").split())}
    if text not in names:
        nearest = difflib.get_close_matches(text, names, n=1)
        raise ValueError(
            f"did you mean {names[nearest[0]]}?" if nearest else f"use one of: {', '.join(_KEYS)}"
        )
    return names[text]


class Section(Settings):
    shape: Annotated[str, Word, AfterValidator(_shape_name)]
    depth_mm: Size | None = None
    width_mm: Size | None = None
    thickness_mm: Size | None = None
    diameter_mm: Size | None = None
    web_thickness_mm: Size | None = None
    flange_width_mm: Size | None = None
    flange_thickness_mm: Size | None = None
    bottom_flange_width_mm: Size | None = None
    bottom_flange_thickness_mm: Size | None = None
    root_radius_mm: Gap | None = None
    corner_radius_mm: Gap | None = None
    gap_mm: Gap | None = None
    outline_mm: Corners | None = None
    voids_mm: list[Corners] | None = None
    rolled: bool | None = None
    """By default, whether it has a root radius."""
    area_mm2: Property | None = None
    Ix_mm4: Property | None = None
    Sx_mm3: Property | None = None
    Zx_mm3: Property | None = None
    Iy_mm4: Property | None = None
    Sy_mm3: Property | None = None
    Zy_mm3: Property | None = None
    J_mm4: Property | None = None
    Cw_mm6: Property | None = None

    @model_validator(mode="before")
    @classmethod
    def _by_usual_names(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        renamed = {_SYNONYMS.get(key, key): value for key, value in table.items()}
        if len(renamed) < len(table):
            raise ValueError("a dimension is given twice, under two names. Remove one")
        return renamed

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        needed, optional = ({f"{name}_mm" for name in names.split()} for names in _KEYS[self.shape])
        given = {name for name in self.model_fields_set if name.endswith("_mm")}
        if self.shape == "box" and not self.thickness_mm:
            needed |= {"web_thickness_mm", "flange_thickness_mm"} if given - needed else {"thickness_mm"}
        if missing := sorted(needed - given):
            raise ValueError(f"the shape {self.shape} needs {', '.join(missing)}")
        if unused := sorted(given - needed - optional):
            raise ValueError(f"the shape {self.shape} has no {unused[0]}. Remove it")
        if not _is_possible(self.build()):
            raise ValueError("these dimensions make no section. Check the thicknesses, radii and outline")
        return self

    def build(self) -> shapes.Shape:
        d, t, r = self.depth_mm or 0.0, self.thickness_mm or 0.0, self.root_radius_mm or 0.0
        b, D = self.width_mm or d, self.diameter_mm or 0.0
        t_w, b_f, t_f = self.web_thickness_mm or t, self.flange_width_mm or 0.0, self.flange_thickness_mm or t
        bottom = self.bottom_flange_width_mm or b_f, self.bottom_flange_thickness_mm or t_f
        # With one thickness it is a formed tube, and with two it is welded of plates.
        corner = 0.0 if self.corner_radius_mm is None and self.web_thickness_mm else self.corner_radius_mm
        voids = tuple(map(tuple, self.voids_mm or ()))
        built = (
            shapes.IShape(d, t_w, b_f, t_f, *bottom, r),
            shapes.Channel(d, t_w, b_f, t_f, r),
            shapes.Tee(d, t_w, b_f, t_f, r),
            shapes.Angle(d, b, t, r),
            shapes.DoubleAngle(d, b, t, r, self.gap_mm or 0.0),
            shapes.Box(d, b, t_w, t_f, corner),
            shapes.RoundTube(D, t),
            shapes.RectangularBar(d, b),
            shapes.RoundBar(D),
            shapes.Unsymmetric(tuple(self.outline_mm or ()), voids, t),
        )
        return next(shape for shape in built if shape.name == self.shape)

    def properties(self) -> SectionProperties:
        p = section_properties(self.build())
        x = _given(p.x, self.Ix_mm4, self.Sx_mm3, self.Zx_mm3)
        y = _given(p.y, self.Iy_mm4, self.Sy_mm3, self.Zy_mm3)
        if self.shape.startswith("round"):
            y = x
        major, minor = (p.major, p.minor) if p.I_xy else (x, y) if p.x.I >= p.y.I else (y, x)
        A, J, C_w = self.area_mm2 or p.A, self.J_mm4 or p.J, self.Cw_mm6 or p.C_w
        return replace(p, A=A, x=x, y=y, major=major, minor=minor, J=J, C_w=C_w)


def _given(about: Bending, I: float | None, S: float | None, Z: float | None) -> Bending:
    """S is the lesser modulus, and the other keeps its ratio to it."""
    scale = S / about.S if S else I / about.I if I else 1.0
    upper, lower = scale * about.S_upper, scale * about.S_lower
    return replace(about, I=I or about.I, S_upper=upper, S_lower=lower, Z=Z or about.Z)


def _is_possible(s: shapes.Shape) -> bool:
    match s:
        case shapes.IShape():
            return s.web_height > 0 and min(b for b, _ in s.flanges) > s.web_thickness + 2 * s.root_radius
        case shapes.Channel():
            return s.web_height > 0 and s.flange_width > s.web_thickness + s.root_radius
        case shapes.Tee(d, t_w, b, t, r):
            return d > t + r and b > t_w + 2 * r
        case shapes.Legged(d, b, t, r):
            return min(d, b) > t + r
        case shapes.Box():
            return s.flat(s.depth, s.flange_thickness) > 0 and s.flat(s.width, s.web_thickness) > 0
        case shapes.RoundTube(D, t):
            return 2 * t < D
        case shapes.Unsymmetric():
            section = shapely.Polygon(s.outline, s.voids)
            return bool(section.is_valid and section.area > 1e-3 * section.length)
    return True
