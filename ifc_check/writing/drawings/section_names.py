"""A letter for each distinct girder section, by which all drawings know it."""

from collections.abc import Iterable
from string import ascii_uppercase
from typing import Any

from ifc_check.result import ComponentRecord

Sizes = dict[str, Any]


def _letters(index: int) -> str:
    rounds, letter = divmod(index, len(ascii_uppercase))
    return (_letters(rounds - 1) if rounds else "") + ascii_uppercase[letter]


class SectionNames:
    def __init__(self, girders: Iterable[ComponentRecord]) -> None:
        self.sizes: dict[str, Sizes] = {}
        self.girders: dict[str, list[str]] = {}
        self.stretches: dict[str, list[tuple[float, float, str]]] = {}
        """Each girder's, in mm. One that tapers is named by both its ends."""
        self._names: dict[str, str] = {}
        for girder in girders:
            self.stretches[girder.id] = [
                (segment["start_mm"], segment["end_mm"], self._name(girder, segment))
                for segment in girder.properties.get("segments", [])
                # A trough's sides share their bottom plate, so neither is an I of its own.
                if "trough" not in girder.properties.get("shape", "")
            ]

    def _name(self, girder: ComponentRecord, segment: Sizes) -> str:
        start = {name: size for name, size in segment.items() if name not in ("start_mm", "end_mm", "at_end")}
        start["steel"] = girder.properties.get("steel", "")
        found = []
        for sizes in (start, start | segment.get("at_end", {})):
            key = repr([round(size * 2) if isinstance(size, float) else size for size in sizes.values()])
            name = self._names.setdefault(key + repr(list(sizes)), _letters(len(self._names)))
            self.sizes.setdefault(name, sizes)
            if girder.id not in self.girders.setdefault(name, []):
                self.girders[name].append(girder.id)
            found.append(name)
        return "–".join(dict.fromkeys(found))
