"""Live-load deflection and bearing uplift."""

from collections.abc import Mapping

from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.finding import WHOLE, Finding, Input, Place, judge
from ifc_check.rules.rule import Rule
from ifc_check.standards import kds_24_10_11, kds_24_12_11
from ifc_check.standards.equation import Comparison
from ifc_check.standards.kds_24_10_11.deflection import deflection_limit, span_ratio
from ifc_check.standards.kds_24_12_11.combinations import Combination, Effects, factored_terms, no_uplift
from ifc_check.standards.kds_24_12_11.envelope import Envelope

DEFLECTION = Rule(
    id="girder.live-load-deflection",
    title="Live-load deflection",
    standard=kds_24_10_11.STANDARD,
    clause="2.5.2.6",
    description="The deflection under the load of KDS 24 12 21, 4.3.1.7, with impact, is within L/800, or "
    "L/1000 with pedestrians. For a cantilever the limits are L/300 and L/375.",
    validity="The standard applies these limits when the owner asks for them.",
    equations=(deflection_limit,),
    remedy="Stiffen the girders: a deeper web helps most, then larger flanges or another girder. A stronger "
    "grade does not help.",
)
UPLIFT = Rule(
    id="bearing.uplift",
    title="Bearing uplift",
    standard=kds_24_12_11.STANDARD,
    clause="4.1(4)",
    description="In each combination, the loads that lift a bearing, at their maximum factors, do not exceed "
    "the permanent loads that hold it down, at their minimum factors, together with any anchorage.",
    validity="The analysis holds every bearing down, so its forces stand only if this passes.",
    equations=(no_uplift,),
    remedy="Anchor the bearing against uplift or add a counterweight. A longer end span, wider bearing "
    "spacing or less skew also helps.",
)


def check_deflection(
    deflection: float,
    length: float,
    pedestrians: bool,
    cantilever: bool = False,
    place: Place = WHOLE,
    inputs: Mapping[str, Input] | None = None,
) -> Finding:
    return judge(
        lambda: deflection_limit(deflection, length, span_ratio(pedestrians, cantilever)), place, inputs
    )


def check_uplift(
    combination: Combination,
    reactions: Effects,
    anchorage: float = 0.0,
    place: Place = WHOLE,
    inputs: Mapping[str, Input] | None = None,
) -> Finding:
    """From one bearing's unfactored reactions, upwards positive, and its factored resistance to tension."""

    def inequality() -> Comparison:
        least = [float(term.min) for term in factored_terms(combination, reactions).values()]
        return no_uplift(sum(max(-r, 0.0) for r in least), sum(max(r, 0.0) for r in least), anchorage)

    return judge(inequality, place, inputs)


def uplift_inputs(
    combination: Combination, reactions: Mapping[str, Envelope], anchorage: float
) -> dict[str, Input]:
    def factor(value: float) -> Input:
        return Input(Sourced(value, Origin.STANDARD, "the factors of the load combination"))

    def force(value: float, what: str) -> Input:
        return Input(Sourced(float(f"{value / 1e3:.6g}"), Origin.ANALYSIS, what), "kN")

    inputs = {"eta": factor(combination.eta)}
    for name, reaction in reactions.items():
        load = name.rstrip("0123456789")
        if factors := combination.permanent.get(load):
            inputs |= {f"gamma_{load}_max": factor(factors[0]), f"gamma_{load}_min": factor(factors[1])}
        elif combination.transient.get(load):
            inputs[f"gamma_{load}"] = factor(combination.transient[load])
        else:
            continue
        least, most = float(reaction.min), float(reaction.max)
        bounds = {"": most} if least == most else {"_max": most, "_min": least}
        inputs |= {f"Q_{name}{b}": force(Q, "unfactored reaction, upwards") for b, Q in bounds.items()}
    terms = [float(term.min) for term in factored_terms(combination, reactions).values()]
    what = "sum of the least factored reactions that act this way"
    inputs["R_up"] = force(sum(max(-term, 0.0) for term in terms), what)
    inputs["R_down"] = force(sum(max(term, 0.0) for term in terms), what)
    inputs["R_anchor"] = Input(Sourced(anchorage / 1e3, Origin.PROJECT, key="loads.anchorage_kN"), "kN")
    return inputs
