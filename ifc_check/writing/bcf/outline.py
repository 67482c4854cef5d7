"""What tells one bridge from another, when its file name, GlobalIds and even its spans may change."""

import hashlib
import math
from enum import Enum, auto
from itertools import accumulate, pairwise
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from ifc_check.result import Result
from ifc_check.writing.bcf.places import Place

Station = Annotated[float, Field(ge=-1e5, le=1e5)]
Whole = Annotated[int, Field(ge=-(10**15), le=10**15)]
_SAME_SITE_M = 5.0
_RESIZED, _PIER_MOVED, _SAME_LENGTH = 0.10, 0.35, 0.02


class Kinship(Enum):
    SAME = auto()
    DOUBTFUL = auto()
    """Perhaps a twin. Its topics are carried on, and never closed."""
    OTHER = auto()


class Outline(NamedTuple):
    identity: str
    """Of the spans and the deck. Topic identifiers follow from it."""
    deck: str
    supports: tuple[Station, ...]
    centre: tuple[Whole, Whole, Whole]
    project: str
    file: str

    @property
    def spans(self) -> list[float]:
        return [end - start for start, end in pairwise(self.supports)]

    def zone(self, station: float) -> int:
        """Even round a support, and odd round the middle of a span."""
        if not self.spans:
            return 0
        return round(2 * float(np.interp(station, self.supports, range(len(self.supports)))) + 0.03)

    def moved(self, place: Place, earlier: "Outline") -> Place:
        """A place of the earlier bridge, if it went with the supports."""
        if not (place.stretch and self.spans and len(earlier.supports) == len(self.supports)):
            return place
        shifts = np.interp(place.stretch, earlier.supports, np.subtract(self.supports, earlier.supports))
        start, end = (place.stretch + shifts).round(3).tolist()
        return Place(place.track, (start, end))

    def kinship(self, earlier: "Outline") -> Kinship:
        length, before = sum(self.spans), sum(earlier.spans)
        same_length = abs(length - before) <= _SAME_LENGTH * before
        change = math.inf
        if len(self.spans) == len(earlier.spans):
            pairs = zip(self.spans, earlier.spans, strict=True)
            change = max((abs(now - then) / max(then, 1) for now, then in pairs), default=0.0)
        in_place = math.dist(self.centre, earlier.centre) <= _SAME_SITE_M + abs(length - before)
        same_project = bool(self.project) and self.project == earlier.project
        same_file = bool(self.file) and self.file == earlier.file
        if (same_project or (same_file and in_place)) and (same_length or change <= _RESIZED):
            return Kinship.SAME if in_place or same_file else Kinship.DOUBTFUL
        if in_place and self.deck == earlier.deck:
            if self.identity == earlier.identity or (self.spans and same_length and change <= _PIER_MOVED):
                return Kinship.SAME
            if change <= _RESIZED:
                return Kinship.DOUBTFUL
        return Kinship.DOUBTFUL if self.identity == earlier.identity else Kinship.OTHER


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:6]


def outline_of(result: Result) -> Outline:
    bridge = result.bridge
    first = bridge.support_lines[0]["station_mm"] if bridge.support_lines else 0.0
    supports = tuple(round(station / 1000, 2) for station in accumulate(bridge.spans_mm, initial=first))
    regions = [component.region for component in result.components if component.region]
    corners = np.array([corner for r in regions for corner in (r.min_m, r.max_m)] or [(0.0, 0.0, 0.0)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    shapes = [str(c.properties.get("shape")) for c in result.components if c.kind == "girder"]
    skew = _steps(abs(bridge.support_lines[0].get("skew_deg") or 0), 5) if bridge.support_lines else 0
    deck = digest(sorted(shapes), _steps(bridge.girder_spacing_mm or 0, 100), skew)
    # A pier on its own has no spans.
    size = [_steps(span, 1000) for span in bridge.spans_mm] or _steps(high[2] - low[2], 1)
    x, y, z = (round(value) for value in ((low + high) / 2).tolist())
    projects = sorted({model.project_guid for model in result.models} - {""})
    files = sorted(model.name for model in result.models)
    return Outline(
        digest(size) + deck,
        deck,
        supports,
        (x, y, z),
        *(digest(names) if names else "" for names in (projects, files)),
    )


def _steps(value: float, step: float) -> int:
    """Changes just off the half step: designers choose 27.5 m, and it may be measured as 27.499."""
    return round(float(value) / step + 0.027)
