"""A girder's share of the traffic by the formulas and the lever rule of KDS 24 10 11, 4.6.3."""

from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.deck_plan import lever_shares
from ifc_check.analysis.lanes import LanePlacer, Roadway
from ifc_check.analysis.structure import Floats
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_10_11 import distribution as formulas
from ifc_check.standards.kds_24_12_21.traffic import multiple_presence
from ifc_check.standards.kds_24_12_21.vehicles import KL_510


@dataclass(frozen=True, eq=False)
class CrossSection:
    offsets: Floats
    """Of the girders, rising."""
    roadway: Roadway
    slab_thickness: float
    K_g: float
    braced: bool = True
    skews: tuple[float, ...] = (0.0,)
    """Of the lines of bearings, in degrees."""
    web_spacing: float = 0.0
    """Of boxes; zero for I-girders."""
    gauge: float = KL_510.gauge


@dataclass(frozen=True)
class Shares:
    """In lanes per girder, multiple presence included."""

    moment: float
    shear: float
    one_lane_moment: float
    one_lane_shear: float


def lever_rule(section: CrossSection, girder: int) -> list[float]:
    """With one lane loaded, two lanes and so on."""
    placer = LanePlacer(section.roadway, section.offsets, section.gauge)
    wheels = (lever_shares(section.offsets, placer.centres + side * section.gauge / 2) for side in (-1, 1))
    reactions = placer.totals(np.mean(list(wheels), axis=0)[:, [girder]])[:, 0]
    return [float(formulas.lever_rule(multiple_presence(n), r)) for n, r in enumerate(reactions, 1)]


def rigid_section_rule(section: CrossSection, girder: int) -> list[float]:
    """With one lane loaded, two lanes and so on."""
    placer, centre = LanePlacer(section.roadway, section.offsets, section.gauge), section.offsets.mean()
    x = section.offsets - centre
    sums = placer.totals(np.sign(x[girder]) * (placer.centres - centre)[:, None])[:, 0]
    return [
        float(formulas.rigid_section(multiple_presence(n), n, len(x), abs(x[girder]), sum_e, x @ x))
        for n, sum_e in enumerate(sums, 1)
    ]


def lane_shares(section: CrossSection, girder: int, span: float) -> Shares:
    """Raises `OutOfRange` where the standard asks for a refined analysis."""
    count = len(section.offsets)
    if count < 2:
        raise OutOfRange("the distribution formulas are for several girders: use the grillage")
    if section.web_spacing:
        return _box_shares(section)
    gaps = np.diff(section.offsets)[max(girder - 1, 0) : girder + 1]
    S, exterior = float(gaps.mean()), girder in (0, count - 1)
    if round(gaps.max(), 3) > formulas.WIDEST_SPACING:
        moment = shear = lever_rule(section, girder)
    else:
        moment, shear = _by_formula(section, girder, S, span)
    if exterior and section.braced:
        rigid = rigid_section_rule(section, girder)
        moment, shear = ([max(shares[0], rigid[0]), *shares[1:], *rigid] for shares in (moment, shear))
    on_moment, on_shear = _skew_factors(section, S, span)
    return Shares(on_moment * max(moment), on_shear * max(shear), on_moment * moment[0], on_shear * shear[0])


def _overhangs(section: CrossSection, edges: Floats) -> tuple[float, float]:
    return float(section.offsets[0] - edges.min()), float(edges.max() - section.offsets[-1])


def _by_formula(section: CrossSection, girder: int, S: float, L: float) -> tuple[list[float], list[float]]:
    """Moment and shear shares, each with one lane loaded and then with more."""
    t_s, K_g, count = section.slab_thickness, section.K_g, len(section.offsets)
    overhangs = _overhangs(section, np.array(section.roadway.carriageways))
    formulas.require_in_range(N_b=count, S=S, t_s=t_s, L=L, K_g=K_g, d_e=max(*overhangs, 0))
    exterior, several = girder in (0, count - 1), section.roadway.lane_count > 1
    lever = lever_rule(section, girder) if exterior or count == 3 else []
    moment = [lever[0] if exterior else formulas.one_lane_moment(S, L, t_s, K_g)]
    shear = [lever[0] if exterior else formulas.one_lane_shear(S)]
    if several:
        moment.append(formulas.multi_lane_moment(S, L, t_s, K_g))
        shear.append(formulas.multi_lane_shear(S))
    if several and exterior:
        d_e = overhangs[girder > 0]
        formulas.require_in_range(d_e=d_e)
        moment[1], shear[1] = formulas.exterior_moment(d_e, moment[1]), formulas.exterior_shear(d_e, shear[1])
    if count == 3:
        limits = (lever[0], max(lever[1:], default=0.0))
        return [min(float(share), limit) for share, limit in zip(moment, limits, strict=False)], lever
    return [float(share) for share in moment], [float(share) for share in shear]


def _skew_factors(section: CrossSection, S: float, L: float) -> tuple[float, float]:
    skews = np.array(section.skews)
    if not skews.any():
        return 1.0, 1.0
    if len(section.offsets) < 4:
        raise OutOfRange("the skew corrections are for four or more girders: use the grillage")
    t_s, K_g, least, most = section.slab_thickness, section.K_g, np.abs(skews).min(), np.abs(skews).max()
    formulas.require_in_range(S=S, L=L, theta=most)
    alike = (np.abs(np.diff(skews)) < 10).all()
    on_moment = formulas.skew_moment_factor(least, S, L, t_s, K_g) if alike else 1.0
    return on_moment, float(formulas.skew_shear_factor(most, L, t_s, K_g))


def _box_shares(section: CrossSection) -> Shares:
    """Within the geometry of KDS 14 31 10, 4.3.3.2.2.3."""
    w, roadway, count = section.web_spacing, section.roadway, len(section.offsets)
    between = np.diff(section.offsets) - w
    overhang = max(_overhangs(section, np.array([*roadway.carriageways, *roadway.footways]))) - w / 2
    if (
        any(section.skews)
        or (np.abs(between / w - 1) > 0.2).any()
        or overhang > min(0.6 * between.mean(), 1800)
    ):
        raise OutOfRange(
            "the box formula needs square supports, gaps of 0.8 to 1.2 box widths, and overhangs within "
            "0.6 gaps and 1.8 m: use the grillage"
        )
    formulas.require_in_range(lanes_per_box=roadway.lane_count / count)
    share = float(formulas.box_share(roadway.lane_count, count))
    # One lane on more than two boxes is outside the formula's range; all lanes are on the safe side.
    one_lane = float(formulas.box_share(1, count)) if count == 2 else share
    return Shares(share, share, one_lane, one_lane)
