"""Where each product stands in the world."""

from ifc_check.reading import transforms
from ifc_check.reading.curves import UnsupportedError
from ifc_check.reading.elements import Floats
from ifc_check.reading.relations import lineage
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


class Placements:
    def __init__(self, units: Units) -> None:
        self._units = units
        self._known: dict[Entity, Floats] = {}

    def world(self, placement: Entity | None) -> Floats:
        result = transforms.IDENTITY
        if placement is None:
            return result
        for link in reversed(
            [placement, *lineage(placement, lambda p: p.get("PlacementRelTo"), "placement")]
        ):
            if link not in self._known:
                self._known[link] = result @ self._relative(link)
            result = self._known[link]
        return result

    def _relative(self, placement: Entity) -> Floats:
        if placement.is_a("IfcLocalPlacement"):
            return transforms.axes(placement.RelativePlacement, self._units)
        raise UnsupportedError(placement)
