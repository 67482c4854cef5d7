"""The diaphragm of a joint between a box beam and a circular steel column."""

import math
from contextlib import suppress
from typing import Annotated, Self

from pydantic import Field, model_validator

from ifc_check.bridge.joint import Diaphragm
from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import LoadCase, Sheet
from ifc_check.calc.member.sections import Force, Gap, Size
from ifc_check.rules.members import diaphragm as rules
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kim_hwang_park_2006 import STANDARD, okumura


class Okumura(Settings):
    """The paper does not give the redundant forces To and Mo."""

    flange_force_kN: Force
    To_kN: Force
    Mo_kNm: Force
    k: Annotated[float, Field(gt=0, le=1, strict=True)] = 1.0
    """1 leaves out the flange's shear lag."""


class DiaphragmCase(LoadCase):
    column_radius_mm: Size
    """To the middle of the wall."""
    column_thickness_mm: Size
    flange_thickness_mm: Size
    diaphragm_thickness_mm: Gap
    """Zero where there is none."""
    web_height_mm: Gap
    """The column's radius less the manhole's."""
    beam_width_mm: Size
    offset_mm: Force = 0.0
    rib_width_mm: Gap = 0.0
    rib_thickness_mm: Gap = 0.0
    okumura: Okumura | None = None

    @model_validator(mode="after")
    def _fits(self) -> Self:
        R, t_c = self.column_radius_mm, self.column_thickness_mm
        if t_c >= R:
            raise ValueError("column_thickness_mm is not less than column_radius_mm. Check both")
        if self.web_height_mm > R:
            raise ValueError("web_height_mm exceeds column_radius_mm. It is that radius less the manhole's")
        if self.beam_width_mm > 2 * R + t_c:
            raise ValueError("beam_width_mm exceeds the column's diameter. The method needs a narrower beam")
        if bool(self.rib_width_mm) != bool(self.rib_thickness_mm):
            raise ValueError("give both rib_width_mm and rib_thickness_mm, or neither")
        if self.okumura and not (self._exists and R - self.web_height_mm > self.rib_thickness_mm):
            raise ValueError("okumura needs a diaphragm with a manhole. Remove [okumura], or give one")
        return self

    @property
    def _exists(self) -> bool:
        return self.diaphragm_thickness_mm > 0 and self.web_height_mm > self.column_thickness_mm / 2

    def fill(self, sheet: Sheet) -> None:
        d = Diaphragm(
            self.column_radius_mm,
            self.column_thickness_mm,
            self.beam_width_mm,
            self.flange_thickness_mm,
            self.diaphragm_thickness_mm,
            self.web_height_mm,
            abs(self.offset_mm),
            (self.rib_width_mm, self.rib_thickness_mm) if self.rib_width_mm else None,
        )
        sheet.notes.append(f"The method is that of {STANDARD}, and not a design standard.")
        sheet.put(joint_angle_deg=rules.joint_angle(d), web_height_ratio=d.web_height / d.column_radius)
        sizes = self.model_dump(exclude={"kind", "okumura"}) | {"offset_mm": d.offset}
        sizes["diaphragm_thickness_mm"] *= self._exists
        sheet.details["joints"] = {"joint": {"": sizes}}
        if not self._exists:
            sheet.checks.append(rules.PRESENT.record(rules.missing_diaphragm(), "joint"))
            return
        sheet.checks += [rule.record(finding, "joint") for rule, finding in rules.diaphragm_findings(d)]
        for name, value in (
            ("required_thickness_mm", rules.required_thickness),
            ("stiffness_strength_ratio", rules.stiffness_strength_ratio),
            ("offset_strength_ratio", rules.offset_strength_ratio),
        ):
            # The check says why a value is left out.
            with suppress(OutOfRange):
                sheet.put(**{name: value(d)})
        if self.okumura:
            _put_stresses(sheet, d, self.okumura)


def _put_stresses(sheet: Sheet, ring: Diaphragm, given: Okumura) -> None:
    (b_r, t_r), t_d, t_c = ring.rib or (0.0, 0.0), ring.thickness, ring.column_thickness
    d, j = ring.manhole_radius, ring.outer_radius
    a, g = d - t_r, j - t_c
    b_3 = okumura.effective_wall(t_d, ring.column_radius, t_c)
    A_r = okumura.ring_area(b_r, t_r, t_d, g - d, b_3, t_c)
    R_c, r = (at(A_r, b_r, t_d, b_3, a, d, g, j) for at in (okumura.centroid_radius, okumura.neutral_radius))
    F, T_o, M_o = 1e3 * given.flange_force_kN, 1e3 * given.To_kN, 1e6 * given.Mo_kNm
    alpha = math.radians(rules.joint_angle(ring))
    terms = M_o, T_o, F, R_c, alpha, ring.column_radius / R_c, given.k
    web = T_o, F, alpha
    for place, T, M, Q in (
        ("alpha", okumura.thrust_at_web(*web), okumura.moment_at_web(*terms), okumura.shear_at_web(*web)),
        ("90", okumura.thrust_at_side(F), okumura.moment_at_side(*terms), okumura.shear_at_side(T_o, F)),
        ("180", okumura.thrust_at_back(T_o), okumura.moment_at_back(*terms), okumura.shear_at_back()),
    ):
        sheet.put(
            **{
                f"T_{place}_kN": T / 1e3,
                f"M_{place}_kNm": M / 1e6,
                f"Q_{place}_kN": Q / 1e3,
                f"outer_stress_{place}_MPa": okumura.outer_stress(T, A_r, M, j - r, R_c - r, j),
                f"inner_stress_{place}_MPa": okumura.inner_stress(T, A_r, M, r - a, R_c - r, a),
                f"shear_stress_{place}_MPa": okumura.shear_stress(Q, t_d * (g - d)),
            }
        )
    sheet.notes.append("Okumura's stresses are for comparison only: the paper finds them unreliable.")


CASE = DiaphragmCase
