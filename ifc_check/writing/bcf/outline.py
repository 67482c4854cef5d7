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
_SAME_SITE_M, _AT_ORIGIN_M, _ON_A_MAP_M = 5.0, 100.0, 10_000.0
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
        apart = math.dist(self.centre, earlier.centre)
        from_origin = min(math.hypot(*self.centre), math.hypot(*earlier.centre))
        in_place = apart <= _SAME_SITE_M + abs(length - before)
        # Between a model's own origin and map coordinates, position tells nothing.
        may_coincide = in_place or (apart > _ON_A_MAP_M and from_origin <= max(length, before) + _AT_ORIGIN_M)
        same_project = bool(self.project) and self.project == earlier.project
        same_file = bool(self.file) and self.file == earlier.file
        if (same_project or (same_file and may_coincide)) and (same_length or change <= _RESIZED):
            return Kinship.SAME if may_coincide or same_file else Kinship.DOUBTFUL
        same_identity, same_deck = self.identity == earlier.identity, self.deck == earlier.deck
        same_spans = self.identity.removesuffix(self.deck) == earlier.identity.removesuffix(earlier.deck)
        piers_moved = same_deck and bool(self.spans) and same_length and change <= _PIER_MOVED
        if (may_coincide and same_identity) or (in_place and (same_spans or piers_moved)):
            return Kinship.SAME
        alike = same_identity or (may_coincide and change <= _RESIZED and (same_deck or same_spans))
        same_site = in_place and from_origin > _ON_A_MAP_M
        return Kinship.DOUBTFUL if alike or same_site or (same_project and same_file) else Kinship.OTHER


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:6]


def outline_of(result: Result) -> Outline:
    bridge = result.bridge
    first = bridge.support_lines[0]["station_mm"] if bridge.support_lines else 0.0
    supports = tuple(round(station / 1000, 2) for station in accumulate(bridge.spans_mm, initial=first))
    # Not of all that the model holds: a stray solid or a new footing must not move the bridge.
    known = [component for component in result.components if component.kind != "other"]
    regions = [c.region for c in [c for c in known if c.kind == "girder"] or known if c.region]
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
