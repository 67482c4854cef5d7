"""A viaduct of any length for the benchmarks: 40 m spans, loose plates, and an element for each bar."""

import numpy as np

from sample_models.build import parts_of
from sample_models.design import Bracing, Bridge, Deck, Plate, Segment, Stiffeners
from sample_models.export import Export
from sample_models.reinforcement import Cage, circle, reinforced_ifc, upright_bars

SPAN = 40_000
_IN_SPAN = (Plate(2000, 14), Plate(500, 28), Plate(600, 36))
_OVER_PIER = (Plate(2000, 18), Plate(650, 40), Plate(700, 50))
_CAGE = Cage(
    upright_bars(circle(880, 48), -1500, 8500, 32),
    separate=True,
    rings=tuple((907, level, 22) for level in range(100, 7000, 100)),
)


def viaduct(spans: int) -> bytes:
    piers = Bridge().girder_overhang + SPAN * np.arange(1, spans)
    segments = [
        Segment(float(pier + side * 7000), *plates)
        for pier in piers
        for side, plates in ((-1, _IN_SPAN), (1, _OVER_PIER))
    ]
    design = Bridge(
        spans=(SPAN,) * spans,
        segments=(*segments, Segment(None, *_IN_SPAN)),
        stiffeners=Stiffeners(2000, Plate(180, 16)),
        bearing_stiffener=Plate(240, 28),
        bracing=Bracing(spacing=8000),
        deck=Deck(concrete="C30"),
        pavement=80,
    )
    return reinforced_ifc(parts_of(design), _CAGE, Export("plates", "IFC4", seed=7))
