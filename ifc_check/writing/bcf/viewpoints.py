"""A topic's viewpoint: its selection, colouring, camera and visibility, and the snapshot that they give."""

from collections.abc import Iterable, Sequence

from ifc_check.result import Point, Result
from ifc_check.scene import Scene
from ifc_check.writing.bcf.model import Camera, Element, View, Viewpoint
from ifc_check.writing.bcf.nodes import is_global_id
from ifc_check.writing.snapshot.lens import ASPECT, FIELD_OF_VIEW_DEG, Floats
from ifc_check.writing.snapshot.shot import Photographer
from ifc_check.writing.snapshot.stage import Subject


class Studio:
    """Topics about the same elements share one picture."""

    def __init__(self, result: Result, scene: Scene) -> None:
        self._photographer, self._origin = Photographer(result, scene), scene.origin_m
        self._made: dict[tuple[tuple[Subject, ...], str, str], Viewpoint | None] = {}

    def viewpoint(self, subjects: Sequence[Subject], colour: str, caption: str) -> Viewpoint | None:
        """With no GUID yet."""
        key = tuple(subjects), colour, caption
        if key not in self._made:
            self._made[key] = self._viewpoint(*key)
        return self._made[key]

    def _viewpoint(self, subjects: Sequence[Subject], colour: str, caption: str) -> Viewpoint | None:
        selection = _elements(guid for subject in subjects for guid in subject.guids)
        view = View(selection=selection, colours=[(colour, selection)] if selection else [])
        shot = self._photographer.shot(subjects, colour, caption)
        if not shot:
            return Viewpoint("", view, "viewpoint.bcfv") if selection else None
        _, up, ahead = (_rounded(axis, 9) for axis in shot.lens.axes)
        view.camera = Camera(
            _rounded(shot.lens.position + self._origin, 3), ahead, up, FIELD_OF_VIEW_DEG, ASPECT
        )
        view.exceptions = _elements(shot.hidden)
        return Viewpoint("", view, "viewpoint.bcfv", shot.png, "snapshot.png")


def _elements(guids: Iterable[str]) -> list[Element]:
    return [Element(guid) for guid in dict.fromkeys(guids) if is_global_id(guid)]


def _rounded(vector: Floats, decimals: int) -> Point:
    x, y, z = (vector.round(decimals) + 0.0).tolist()
    return x, y, z
