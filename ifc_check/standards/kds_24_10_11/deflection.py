"""Limits on live-load deflection (2.5.2.6), which apply when the owner asks for them."""

from ifc_check.standards.equation import Array, Comparison, at_most, equation


def span_ratio(pedestrians: bool, cantilever: bool = False) -> float:
    if cantilever:
        return 375.0 if pedestrians else 300.0
    return 1000.0 if pedestrians else 800.0


@equation("2.5.2.6", unit="mm")
def deflection_limit(delta: Array, L: Array, ratio: Array) -> Comparison:
    """Of a span or cantilever of length L."""
    return at_most(delta, L / ratio)


@equation("2.5.2.6", "g_Δ", "lanes")
def deflection_share(m: Array, N_L: Array, N_b: Array) -> Array:
    """With all lanes loaded and all girders deflecting alike."""
    return m * N_L / N_b
