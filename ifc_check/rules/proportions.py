"""The limits on one I-section's proportions and steels, for a model or for a calculation case."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from ifc_check.bridge.sections import ISection, PlateRole
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Input, Place, judge
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Comparison
from ifc_check.standards.kds_14_31_10 import STANDARD
from ifc_check.standards.kds_14_31_10 import proportions as limits

FLANGES = (PlateRole.TOP_FLANGE, PlateRole.BOTTOM_FLANGE)
_I_GIRDERS = "Steel I-sections that are symmetric about the web, rolled or built up, straight or curved."

WEB_SLENDERNESS = Rule(
    "girder.web-slenderness",
    "Web slenderness",
    STANDARD,
    "4.3.3.1.2.1",
    "D is the web's clear depth between the flanges. The limit of 300 applies only along the stretch that a "
    "longitudinal stiffener covers.",
    _I_GIRDERS,
    (limits.web_slenderness, limits.stiffened_web_slenderness),
    remedy="Thicken the web or make it shallower, or add a longitudinal stiffener along the whole stretch.",
)
FLANGE_SLENDERNESS = Rule(
    "girder.flange-slenderness",
    "Flange slenderness",
    STANDARD,
    "4.3.3.1.2.2",
    "Each flange by itself, without its cover plate.",
    _I_GIRDERS,
    (limits.flange_slenderness,),
    remedy="Thicken the flange, or use a narrower and thicker plate of the same area.",
)
FLANGE_WIDTH = Rule(
    "girder.flange-width",
    "Flange width",
    STANDARD,
    "4.3.3.1.2.2",
    "Each flange against the web's clear depth.",
    _I_GIRDERS,
    (limits.flange_width,),
    remedy="Widen the flange to at least a sixth of the web's depth.",
)
FLANGE_THICKNESS = Rule(
    "girder.flange-thickness",
    "Flange thickness",
    STANDARD,
    "4.3.3.1.2.2",
    "Each flange, without its cover plate, against the web's thickness.",
    _I_GIRDERS,
    (limits.flange_thickness,),
    remedy="Thicken the flange to at least 1.1 times the web's thickness.",
)
FLANGE_BALANCE = Rule(
    "girder.flange-balance",
    "Ratio of the flanges' lateral stiffness",
    STANDARD,
    "4.3.3.1.2.2",
    "The limits are reciprocal, so it does not matter which flange is in compression. A section with a cover "
    "plate is checked with and without it.",
    _I_GIRDERS,
    (limits.flange_lateral_inertia, limits.flange_inertia_ratio),
    remedy="Widen or thicken the smaller flange. Width helps most.",
)
HYBRID_WEB = Rule(
    "girder.hybrid-web",
    "Web steel beside the stronger flange",
    STANDARD,
    "4.3.3.1.1.3",
    "Each plate has the yield strength of its own grade and thickness.",
    _I_GIRDERS,
    (limits.hybrid_web_strength,),
    remedy="Use a stronger grade for the web, closer to that of the flanges.",
)
HYBRID_WEB_CEILING = Rule(
    "girder.hybrid-web-ceiling",
    "Web steel beside the weaker flange",
    STANDARD,
    "4.3.3.1.1.3",
    "The clause limits the web strength that flexure and shear may use, not the steel that may be ordered, "
    "so a stronger web is a warning.",
    _I_GIRDERS,
    (limits.hybrid_web_ceiling,),
    remedy="Use a web grade closer to that of the flanges, or accept that the web's extra strength is not "
    "counted.",
)


def proportion_findings(
    section: ISection, longitudinally_stiffened: bool, origin: Origin
) -> Iterator[tuple[Rule, Finding]]:
    """4.3-126 to 131. `origin` is where the dimensions came from."""

    def on(subject: str, limit: Callable[..., Comparison], **lengths: float) -> Finding:
        inputs = {symbol: Input(Sourced(length, origin), "mm") for symbol, length in lengths.items()}
        return judge(partial(limit, **lengths), Place(subject), inputs)

    D, t_w = section.web.width, section.web.thickness
    web_limit = limits.stiffened_web_slenderness if longitudinally_stiffened else limits.web_slenderness
    yield WEB_SLENDERNESS, on(PlateRole.WEB, web_limit, D=D, t_w=t_w)
    for role in FLANGES:
        b_f, t_f = section.plate(role).width, section.plate(role).thickness
        yield FLANGE_SLENDERNESS, on(role, limits.flange_slenderness, b_f=b_f, t_f=t_f)
        yield FLANGE_WIDTH, on(role, limits.flange_width, b_f=b_f, D=D)
        yield FLANGE_THICKNESS, on(role, limits.flange_thickness, t_f=t_f, t_w=t_w)

    top, bottom = section.top_flange, section.bottom_flange
    sizes = {"b_top": top.width, "t_top": top.thickness, "b_bot": bottom.width, "t_bot": bottom.thickness}
    yield FLANGE_BALANCE, on("flanges", partial(_balance, section, False), **sizes)
    if section.top_cover or section.bottom_cover:
        yield FLANGE_BALANCE, on("flanges with cover plates", partial(_balance, section, True), **sizes)


def _balance(
    section: ISection, covered: bool, b_top: float, t_top: float, b_bot: float, t_bot: float
) -> Comparison:
    I_top, I_bot = limits.flange_lateral_inertia(b_top, t_top), limits.flange_lateral_inertia(b_bot, t_bot)
    if covered and section.top_cover:
        I_top += limits.flange_lateral_inertia(section.top_cover.width, section.top_cover.thickness)
    if covered and section.bottom_cover:
        I_bot += limits.flange_lateral_inertia(section.bottom_cover.width, section.bottom_cover.thickness)
    return limits.flange_inertia_ratio(I_top, I_bot)


def hybrid_findings(strengths: Mapping[PlateRole, Sourced[float]]) -> Iterator[tuple[Rule, Finding]]:
    """4.3.3.1.1.3, from the yield strength of each plate."""
    F_yw, F_yc, F_yt = (strengths[role] for role in (PlateRole.WEB, *FLANGES))
    inputs = {"F_yw": Input(F_yw, "MPa"), "F_yc": Input(F_yc, "MPa"), "F_yt": Input(F_yt, "MPa")}
    values = (F_yw.value, F_yc.value, F_yt.value)
    web = Place(PlateRole.WEB)
    yield HYBRID_WEB, judge(lambda: limits.hybrid_web_strength(*values), web, inputs)

    ceiling = judge(lambda: limits.hybrid_web_ceiling(*values), web, inputs)
    if ceiling.status is Status.FAIL:
        reason = f"{ceiling.reason}, which is all that flexure and shear may count on"
        ceiling = replace(ceiling, status=Status.WARNING, reason=reason, utilisation=None)
    yield HYBRID_WEB_CEILING, ceiling
