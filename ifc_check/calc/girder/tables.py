"""The tables of a girder case, and what each becomes. A key with no default is unknown if left out."""

from math import inf, nan
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ifc_check.analysis.girder_section import Slab, SteelPlate
from ifc_check.bridge.settings import Settings
from ifc_check.rules.girder import stations
from ifc_check.rules.girder.tree import mapped
from ifc_check.standards import concrete
from ifc_check.standards.kds_14_31_10 import composite
from ifc_check.standards.kds_14_31_20.fatigue import Category

_LARGEST = 1e13
Size = Annotated[float, Field(ge=1e-3, le=_LARGEST, strict=True)]
Amount = Annotated[float, Field(ge=0, le=_LARGEST, strict=True)]
Effect = Annotated[float, Field(ge=-_LARGEST, le=_LARGEST, strict=True)]
Count = Annotated[int, Field(ge=0, le=100_000, strict=True)]
Share = Annotated[float, Field(gt=0, le=1, strict=True)]
KN, KNM = 1e3, 1e6


def known(value: float | None, otherwise: float = nan) -> float:
    return otherwise if value is None else value


def one_of(table: Any, first: str, *others: str) -> None:
    for other in others:
        if getattr(table, first) is not None and getattr(table, other) is not None:
            raise ValueError(f"{first} and {other} say the same thing. Keep one")


class Web(Settings):
    depth_mm: Size
    """Clear between the flanges."""
    thickness_mm: Size
    fy_MPa: Size | None = None

    def plate(self) -> SteelPlate:
        return SteelPlate(self.depth_mm, self.thickness_mm, known(self.fy_MPa))


class Flat(Settings):
    width_mm: Size
    thickness_mm: Size
    fy_MPa: Size | None = None

    def plate(self) -> SteelPlate:
        return SteelPlate(self.width_mm, self.thickness_mm, known(self.fy_MPa))


class Flange(Flat):
    net_area_ratio: Share = 1.0
    fu_MPa: Size | None = None


class Cover(Flat):
    length_mm: Size | None = None
    end_width_mm: Size | None = None


class Deck(Settings):
    effective_width_mm: Size
    thickness_mm: Size
    haunch_mm: Amount = 0.0
    fck_MPa: Size | None = None
    modular_ratio: Size | None = None
    rebar_ratio: Annotated[Amount, Field(le=0.1)] | None = None
    rebar_area_mm2: Amount | None = None
    rebar_height_mm: Amount | None = None
    """Above the deck's soffit; mid-depth if left out."""
    rebar_fy_MPa: Size | None = None
    rebar_diameter_mm: Size | None = None
    rebar_spacing_mm: Size | None = None
    effective_in_tension: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, "rebar_ratio", "rebar_area_mm2")
        if known(self.rebar_height_mm, 0.0) > self.thickness_mm:
            raise ValueError(
                "rebar_height_mm puts the bars above the deck. Measure it from the deck's soffit"
            )
        return self

    @property
    def describes_bars(self) -> bool:
        return self.rebar_ratio is not None or self.rebar_area_mm2 is not None

    def slab(self, E: float, share: float) -> Slab:
        f_ck = known(self.fck_MPa)
        bars = known(
            self.rebar_area_mm2, known(self.rebar_ratio, 0.0) * self.effective_width_mm * self.thickness_mm
        )
        return Slab(
            share * self.effective_width_mm,
            self.thickness_mm,
            f_ck,
            self.modular_ratio or composite.modular_ratio(E, concrete.elastic_modulus(f_ck)),
            self.haunch_mm,
            share * bars,
            known(self.rebar_height_mm, self.thickness_mm / 2),
            known(self.rebar_fy_MPa) if bars else 0.0,
        )


class Loads(Settings):
    """Unfactored. A permanent or live load that is left out is none."""

    DC1: Effect = 0.0
    DC2: Effect = 0.0
    DW: Effect = 0.0
    LL: Effect | None = None
    LL_max: Effect | None = None
    LL_min: Effect | None = None
    FAT_max: Effect | None = None
    FAT_min: Effect | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, "LL", "LL_max", "LL_min")
        for name in ("LL", "FAT"):
            if known(getattr(self, f"{name}_max")) < known(getattr(self, f"{name}_min")):
                raise ValueError(f"{name}_max is below {name}_min. Swap them")
        return self

    @property
    def describes_fatigue(self) -> bool:
        return self.FAT_max is not None or self.FAT_min is not None

    def effects(self, scale: float) -> stations.Effects:
        def extremes(*given: float | None) -> tuple[float, float]:
            # The traffic may also be absent.
            values = [0.0, *(value for value in given if value is not None)]
            return max(values), min(values)

        fatigue = extremes(self.FAT_max, self.FAT_min) if self.describes_fatigue else (nan, nan)
        unscaled = stations.Effects(
            self.DC1, self.DC2, self.DW, *extremes(self.LL, self.LL_max, self.LL_min), *fatigue
        )
        return mapped(unscaled, lambda _, value: scale * value)


class Construction(Settings):
    """One stage, unfactored. What acts on the steel is DC1 if left out."""

    steel_moment_kNm: Effect | None = None
    plant_moment_kNm: Effect = 0.0
    deck_moment_kNm: Effect = 0.0
    """Added after the deck at this section has hardened."""
    steel_shear_kN: Effect | None = None
    plant_shear_kN: Effect = 0.0
    deck_hardened: bool = False
    cb: Annotated[Size, Field(le=2.3)] | None = None


class Lateral(Settings):
    """Unfactored loads on a flange, and factored first-order stresses from an analysis."""

    wind_kN_m: Amount = 0.0
    construction_wind_kN_m: Amount = 0.0
    bracket_permanent_kN_m: Amount = 0.0
    bracket_plant_kN_m: Amount = 0.0
    bracket_machine_kN: Amount = 0.0
    strength_MPa: Amount = 0.0
    service_MPa: Amount = 0.0
    construction_MPa: Amount = 0.0

    def loads(self) -> stations.Lateral:
        return stations.Lateral(
            wind=self.wind_kN_m,
            construction_wind=self.construction_wind_kN_m,
            bracket_permanent=self.bracket_permanent_kN_m,
            bracket_plant=self.bracket_plant_kN_m,
            bracket_machine=KN * self.bracket_machine_kN,
            strength=self.strength_MPa,
            service=self.service_MPa,
            construction=self.construction_MPa,
        )


class Transverse(Flat):
    paired: bool = False
    narrower_panel_mm: Size | None = None

    def stiffener(self) -> stations.TransverseStiffener:
        return stations.TransverseStiffener(
            self.width_mm,
            self.thickness_mm,
            known(self.fy_MPa),
            self.paired,
            known(self.narrower_panel_mm, inf),
        )


class Longitudinal(Flat):
    below_top_mm: Size
    above_bottom_mm: Size | None = None
    """Of a second stiffener."""
    towards_centre: bool = False

    def stiffener(self, D: float) -> stations.LongitudinalStiffener:
        above = known(self.above_bottom_mm, D - self.below_top_mm)
        sizes = (self.width_mm, self.thickness_mm, known(self.fy_MPa))
        return stations.LongitudinalStiffener(True, self.below_top_mm, above, *sizes, self.towards_centre)


class Support(Settings):
    reactions_kN: Loads
    stiffener_pairs: Count
    width_mm: Size | None = None
    thickness_mm: Size | None = None
    fy_MPa: Size | None = None
    clip_mm: Amount | None = None
    pair_spacing_mm: Amount = 0.0
    welded: bool = True
    from_end_mm: Amount | None = None
    bearing_length_mm: Size | None = None
    fillet_mm: Amount = 0.0
    is_bearing: bool = True

    def support(self) -> stations.Support:
        return stations.Support(
            self.reactions_kN.effects(KN),
            self.stiffener_pairs,
            width=known(self.width_mm),
            thickness=known(self.thickness_mm),
            F_y=known(self.fy_MPa),
            clip=known(self.clip_mm),
            pair_spacing=self.pair_spacing_mm,
            welded=self.welded,
            from_end=known(self.from_end_mm),
            bearing_length=known(self.bearing_length_mm),
            fillet=self.fillet_mm,
            is_bearing=self.is_bearing,
        )


class Connectors(Settings):
    """On one top flange, or on half of a box flange."""

    type: Literal["stud", "channel"] = "stud"
    per_row: Annotated[Count, Field(ge=1)]
    pitch_mm: Size
    height_mm: Size
    diameter_mm: Size | None = None
    spacing_mm: Size | None = None
    fu_MPa: Size | None = None
    channel_length_mm: Size | None = None
    channel_flange_mm: Size | None = None
    channel_web_mm: Size | None = None
    channel_weld_mm: Size | None = None
    cross_frame_range_kN: Amount = 0.0
    at_end: bool = False
    count: Count | None = None
    """From this section, as that of the greatest sagging moment, to an end or an interior support."""
    region_length_mm: Size | None = None
    to_interior_support: bool | None = None
    """As `continuous` if left out."""
    added_at_contraflexure: Count | None = None
    bar_stress_range_MPa: Amount | None = None

    def row(self) -> stations.Connectors:
        return stations.Connectors(
            self.type == "channel",
            self.per_row,
            self.pitch_mm,
            self.height_mm,
            diameter=known(self.diameter_mm),
            spacing=known(self.spacing_mm),
            F_u=known(self.fu_MPa),
            channel_length=known(self.channel_length_mm),
            channel_flange=known(self.channel_flange_mm),
            channel_web=known(self.channel_web_mm),
            channel_weld=known(self.channel_weld_mm),
            cross_frame_range=KN * self.cross_frame_range_kN,
            at_end=self.at_end,
        )


class Fatigue(Settings):
    """The worst detail category at each level, if worse than the case's stiffeners and studs make it."""

    cycles: Annotated[Size, Field(ge=1)] | None = None
    top_face: Category | None = None
    web_top: Category | None = None
    web_bottom: Category | None = None
    bottom_face: Category | None = None
    longitudinal_stiffener: Category | None = None
