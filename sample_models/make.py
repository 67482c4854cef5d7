"""Writes the committed samples: `python -m sample_models.make`."""

from dataclasses import replace
from pathlib import Path

from sample_models.build import parts_of
from sample_models.design import Bracing, Bridge, Deck, Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc
from sample_models.parts import Label, Length, Part, Role, find, swapped
from sample_models.seismic_bridge import seismic_bridge
from sample_models.solids import Prism, Rectangle

_END = Segment(top_flange=Plate(450, 28), bottom_flange=Plate(600, 28))
SOUND = Bridge(
    segments=(replace(_END, end=8400), Segment(end=24400), _END),
    bracing=Bracing(web=Plate(1400, 12)),
    deck=Deck(haunch=50),
)

_FIRST_SPAN = Segment(end=27400)
_OVER_PIER = Segment(45400, Plate(1800, 16), top_flange=Plate(600, 40), bottom_flange=Plate(700, 50))
_SLENDER_WEB = Segment(web=Plate(1800, 10))
_THIN_FLANGE = replace(_FIRST_SPAN, top_flange=Plate(500, 18))
FAULTY = Bridge(
    spans=(36000, 36000),
    segments=(_FIRST_SPAN, _OVER_PIER, _SLENDER_WEB),
    segments_of_girder={2: (_THIN_FLANGE, _OVER_PIER, _SLENDER_WEB)},
)


def faulty_parts() -> list[Part]:
    """`FAULTY` has the slender web and the thin flange; the other faults are planted here."""
    parts = parts_of(FAULTY)

    stiffener = find(parts, Role.STIFFENER, "G1-2L")
    thin = replace(_prism(stiffener), profile=Rectangle(6, 160))
    parts = swapped(parts, stiffener, replace(stiffener, solids=(thin,)))

    bearing = find(parts, Role.BEARING, "A2-G4")
    short = _prism(bearing).between(60 / _prism(bearing).vector[2], 1)
    parts = swapped(parts, bearing, replace(bearing, solids=(short,)))

    web = find(parts, Role.WEB, "G3-2")
    parts = swapped(parts, web, web.with_properties(Thickness=Length(20)))

    return parts + [part.duplicate() for part in parts if part.piece == Label(Role.CROSS_BEAM, "G2G3-4")]


def _prism(part: Part) -> Prism:
    (prism,) = (solid for solid in part.solids if isinstance(solid, Prism))
    return prism


def samples() -> dict[str, bytes]:
    return {
        "sound_bridge.ifc": to_ifc(SOUND, Export("profile", "IFC4X3", "m", seed=1)),
        "faulty_bridge.ifc": to_ifc(faulty_parts(), Export("plates", "IFC4", names="ko", heading=25, seed=2)),
        "seismic_bridge.ifc": seismic_bridge(),
    }


if __name__ == "__main__":
    for name, content in samples().items():
        path = Path(__file__).with_name(name)
        path.write_bytes(content)
        print(f"{path} ({len(content) / 1000:.0f} kB)")
