"""Chooses where to look from and what to hide so that a fault can be seen, and takes the picture."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Result
from ifc_check.scene import Scene
from ifc_check.writing.snapshot.lens import Floats, Lens, fitted
from ifc_check.writing.snapshot.painting import CONTEXT, MARKED, TINTED, Drawn, painted
from ifc_check.writing.snapshot.stage import CORNERS, Stage, Subject, brought_forward

Mask = NDArray[np.bool_]


class _Approach(NamedTuple):
    off_square_deg: float = 50
    dip_deg: float = 14
    surroundings_m: float = 2.0
    neighbours_m: float = 14.0
    all_clear: bool = False
    """Whether the neighbours must be in plain sight too."""


_APPROACHES = {
    "girder": _Approach(38, 30),
    "stiffener": _Approach(52, 40, 1.6, 6.5),
    "cross_beam": _Approach(76, 36, 2.0, 9.0),
    "bearing": _Approach(55, 24, 1.6, all_clear=True),
    "pier_column": _Approach(50, 8, 4.5),
    "joint": _Approach(35, 25, 1.8),
}
_UNDER_THE_DECK = {"girder", "stiffener", "cross_beam", "member", "bearing"}
_ON_TOP = {"deck", "barrier"}
_LONGEST_M, _BEYOND_M = 48.0, 4.0
_MOST_HIDDEN = 0.35
_HORIZON = 8
_LABELS = 6


@dataclass(frozen=True)
class Shot:
    lens: Lens
    hidden: list[str]
    """GlobalIds."""
    png: bytes | None
    """None for a scene with no solids."""


class Photographer:
    def __init__(self, result: Result, scene: Scene) -> None:
        self.stage = stage = Stage(scene)
        self._heading = math.radians(result.bridge.heading_deg or 0.0)
        regions = [stage.corners(component.region) for component in result.components]
        self._everything = np.concatenate([np.zeros((0, 3)), *regions])
        # They would hang in the air without their girder.
        self._stiffeners: dict[str, list[int]] = defaultdict(list)
        for component in result.components:
            if component.kind == "stiffener":
                self._stiffeners[component.id.rpartition("-")[0]] += stage.of_component.get(component.id, ())
        decks = (component.id for component in result.components if component.kind == "deck")
        self._decks = [number for deck in decks for number in stage.of_component.get(deck, ())]
        self._on_top = [
            number
            for component in result.components
            if component.kind in _ON_TOP or component.properties.get("use") in ("pavement", "footway")
            for number in stage.of_component.get(component.id, ())
        ]

    def shot(self, subjects: Sequence[Subject], colour: str, caption: str) -> Shot | None:
        """Of the first subject and those near it. With no subject, of the whole model."""
        stage = self.stage
        kind = subjects[0].kind if subjects else ""
        approach = _APPROACHES.get(kind, _Approach())
        framed = self._framed(subjects, approach.neighbours_m)
        points = np.concatenate([own for _, _, own in framed]) if framed else self._everything
        if not len(points):
            return None
        centre = _middle(points)
        points = np.concatenate([points, centre + CORNERS * approach.surroundings_m])
        at_fault, shown = np.zeros(len(stage.bodies), bool), np.ones(len(stage.bodies), bool)
        at_fault[[number for subject in subjects for number in stage.bodies_of(subject)]] = True
        if kind in _UNDER_THE_DECK:
            self._hide(shown, self._on_top, at_fault)
            if (shown & ~at_fault)[self._decks].any():
                # The deck is one element with the fault, so it is looked at from below.
                approach = approach._replace(dip_deg=0 if kind == "bearing" else -approach.dip_deg)
        uncovered = shown.copy()
        wanted = [triangles for _, triangles, _ in (framed if approach.all_clear else framed[:1])]
        marked = np.concatenate([np.zeros((0, 3, 3)), *wanted])
        lens = self._clear_view(points, self._stance(points, subjects), approach, marked, shown, at_fault)
        hidden = list(dict.fromkeys(stage.bodies[number].guid for number in np.flatnonzero(~shown)))
        if not stage.bodies:
            return Shot(lens, hidden, None)
        labels: dict[str, str] = {}
        for subject, _, _ in framed[:_LABELS]:
            labels.setdefault(
                subject.component, subject.component if labels else f"{subject.component}   {caption}"
            )
        furthest = _HORIZON * float(np.linalg.norm(centre - lens.position))
        drawn = self._drawn(lens, subjects, shown, furthest, list(labels))
        ghosts = stage.triangles[stage.in_view(lens, uncovered & ~shown, furthest)]
        words = [label.strip() for label in labels.values()]
        return Shot(lens, hidden, painted(lens, drawn, ghosts, colour, words))

    def _framed(self, subjects: Sequence[Subject], reach: float) -> list[tuple[Subject, Floats, Floats]]:
        """Each with its triangles and points. Faults far apart would be specks in one picture."""
        stage, found = self.stage, []
        centre = None
        for subject in subjects:
            if subject.kind != subjects[0].kind:
                continue
            region = stage.corners(subject.region)
            if centre is not None and len(region) and _distance(centre, region) > reach:
                continue
            triangles = stage.marked(subject, _window(subject, subjects[0]))
            points = triangles.reshape(-1, 3) if len(triangles) or stage.bodies_of(subject) else region
            if len(points):
                centre = _middle(points) if centre is None else centre
                if np.linalg.norm(_middle(points) - centre) <= reach:
                    found.append((subject, triangles, points))
        return found

    def _stance(self, points: Floats, subjects: Sequence[Subject]) -> tuple[int, int]:
        """The end to look towards and the side to stand on: from the span, and from the nearer side.

        Where the fault goes on beyond the picture it looks that way, so that none of it is behind the camera.
        """
        cos, sin = math.cos(self._heading), math.sin(self._heading)
        x, y, _ = _middle(points) - _middle(self._everything if len(self._everything) else points)
        whole = np.concatenate([points, *(self.stage.corners(subject.region) for subject in subjects)])
        beyond = float((_middle(whole) - _middle(points)) @ (cos, sin, 0))
        along = beyond if abs(beyond) > _BEYOND_M else x * cos + y * sin
        # A fault on the centre line must not change sides with round-off.
        return 1 if along > 0.5 else -1, 1 if y * cos - x * sin > 0.5 else -1

    def _clear_view(
        self,
        points: Floats,
        stance: tuple[int, int],
        approach: _Approach,
        marked: Floats,
        shown: Mask,
        at_fault: Mask,
    ) -> Lens:
        """From the side that is given, unless the other is clearer. It hides the rest."""
        off_square, dip = math.radians(approach.off_square_deg), math.radians(approach.dip_deg)
        end, side = stance
        trials = []
        for own_side in (side, -side):
            turn = math.atan2(-own_side * math.cos(off_square), end * math.sin(off_square))
            lens = fitted(points, self._heading + turn, dip)
            if not len(marked):
                return lens
            size, pixels, bodies = self.stage.cover(lens, marked, shown & ~at_fault)
            if (share := len(np.unique(pixels)) / max(size, 1)) <= _MOST_HIDDEN:
                return lens
            trials.append((round(share, 1), lens, size, pixels, bodies))
        _, lens, size, pixels, bodies = min(trials, key=lambda trial: trial[0])
        while len(np.unique(pixels)) > _MOST_HIDDEN * size:
            worst = int(np.bincount(bodies).argmax())
            component = self.stage.bodies[worst].component
            family = self.stage.of_component[component]
            going = [worst] if at_fault[family].any() else family + self._stiffeners[component]
            self._hide(shown, going, at_fault)
            remaining = shown[bodies] & (bodies != worst)
            pixels, bodies = pixels[remaining], bodies[remaining]
        return lens

    def _hide(self, shown: Mask, numbers: list[int], at_fault: Mask) -> None:
        """A viewer can hide only whole elements."""
        for guid in {self.stage.bodies[number].guid for number in numbers}:
            if not at_fault[self.stage.of_guid[guid]].any():
                shown[self.stage.of_guid[guid]] = False

    def _drawn(
        self, lens: Lens, subjects: Sequence[Subject], shown: Mask, furthest: float, labels: list[str]
    ) -> Drawn:
        stage = self.stage
        tones, labelled = np.full((2, len(stage.bodies)), [[CONTEXT], [0]])
        visible = lens.sees(stage.centres, stage.radii, furthest)
        stretches = []
        for subject in subjects:
            own = stage.bodies_of(subject)
            label = labels.index(subject.component) + 1 if subject.component in labels else 0
            tones[own] = np.maximum(tones[own], TINTED if subject.extent else MARKED)
            if not subject.extent:
                labelled[own] = label
            elif visible[own].any():
                part = stage.marked(subject, subject.extent)
                stretches.append((part, np.full(len(part), MARKED), np.full(len(part), label)))
        numbers = stage.in_view(lens, shown, furthest)
        whole = stage.triangles[numbers], tones[stage.body_of[numbers]], labelled[stage.body_of[numbers]]
        triangles, tones, labelled = map(np.concatenate, zip(whole, *stretches, strict=True))
        triangles[tones == MARKED] = brought_forward(lens, triangles[tones == MARKED])
        return Drawn(triangles, tones, labelled)


def _window(subject: Subject, first: Subject) -> tuple[float, float] | None:
    """As much of a long girder as can be told apart, round the governing station."""
    start, end = subject.extent or (0.0, math.inf)
    if end - start <= _LONGEST_M:
        return start, end
    start = max(start, min((first.station or 0.0) - _LONGEST_M / 2, end - _LONGEST_M))
    return start, start + _LONGEST_M


def _middle(points: Floats) -> Floats:
    return (points.min(axis=0) + points.max(axis=0)) / 2


def _distance(point: Floats, corners: Floats) -> float:
    return float(np.linalg.norm(np.maximum(corners[0] - point, point - corners[-1]).clip(0)))
