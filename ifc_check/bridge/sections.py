"""Girder cross-sections, and the stretches of a girder that they hold for. Lengths are mm."""

from dataclasses import dataclass, replace
from enum import StrEnum

from ifc_check.bridge.sources import Sourced


class PlateRole(StrEnum):
    WEB = "web"
    TOP_FLANGE = "top flange"
    BOTTOM_FLANGE = "bottom flange"


@dataclass(frozen=True)
class Plate:
    width: float
    thickness: float

    @property
    def area(self) -> float:
        return self.width * self.thickness

    def towards(self, other: "Plate", fraction: float) -> "Plate":
        return Plate(
            self.width + fraction * (other.width - self.width),
            self.thickness + fraction * (other.thickness - self.thickness),
        )


@dataclass(frozen=True)
class ISection:
    """An I that is symmetric about its web. The web's `width` is its clear depth between the flanges."""

    web: Plate
    top_flange: Plate
    bottom_flange: Plate
    top_cover: Plate | None = None
    bottom_cover: Plate | None = None
    rolled: bool = False
    """Whether it has the root fillets of a rolled shape."""

    @property
    def depth(self) -> float:
        return self.web.width + sum(plate.thickness for plate in self._flats)

    @property
    def area(self) -> float:
        return self.web.area + sum(plate.area for plate in self._flats)

    @property
    def _flats(self) -> list[Plate]:
        plates = (self.top_flange, self.bottom_flange, self.top_cover, self.bottom_cover)
        return [plate for plate in plates if plate]

    def plate(self, role: PlateRole) -> Plate:
        return getattr(self, role.name.lower())

    def towards(self, other: "ISection", fraction: float) -> "ISection":
        return replace(
            self,
            web=self.web.towards(other.web, fraction),
            top_flange=self.top_flange.towards(other.top_flange, fraction),
            bottom_flange=self.bottom_flange.towards(other.bottom_flange, fraction),
        )


@dataclass(frozen=True)
class PlateOrigin:
    """What the model says of one plate of a segment."""

    guids: tuple[str, ...]
    grade: Sourced[str] | None


@dataclass(frozen=True)
class Segment:
    """A stretch whose section is constant, or changes linearly from one end to the other."""

    start: float
    end: float
    start_section: ISection
    end_section: ISection
    plates: dict[PlateRole, PlateOrigin]

    @property
    def is_tapered(self) -> bool:
        return self.start_section != self.end_section

    def thickest(self, role: PlateRole) -> float:
        return max(self.start_section.plate(role).thickness, self.end_section.plate(role).thickness)

    def section_at(self, station: float) -> ISection:
        return self.start_section.towards(self.end_section, (station - self.start) / (self.end - self.start))
