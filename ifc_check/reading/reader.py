"""IFC files to one model."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from itertools import compress
from pathlib import Path

import numpy as np

from ifc_check.errors import InputError
from ifc_check.reading import georeference, integrity, source, transforms
from ifc_check.reading.elements import AssumedUnit, Bar, Element, Floats, Model, Solid, SourceFile
from ifc_check.reading.geometry import part_points
from ifc_check.reading.kernel import Kernel
from ifc_check.reading.limits import MALFORMED, MAX_PART_MM
from ifc_check.reading.products import Products
from ifc_check.reading.relations import NestingError, text
from ifc_check.reading.scale import likely_unit
from ifc_check.reading.units import Units, project_units
from ifc_check.runtime import rare_collections
from ifc_check.step.file import StepFile
from ifc_check.step.values import StepError

_FAR_APART_MM = 2e6


@dataclass
class _Part:
    """One file of the model, in its own world coordinates."""

    index: int
    source: SourceFile
    file: StepFile
    units: Units
    elements: list[Element] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@rare_collections()
def read_models(
    paths: Sequence[Path],
    progress: Callable[[str], None] | None = None,
    *,
    length_unit_mm: float | None = None,
) -> Model:
    """Read the files that together hold one bridge. Raises `InputError` for one that cannot be used.

    `length_unit_mm` is the true unit of the files whose own is in doubt or, if none is, of them all.
    """
    if not paths:
        raise InputError("no model was given: name at least one IFC file")
    if length_unit_mm is not None and not 0 < length_unit_mm < math.inf:
        raise InputError(
            f"the unit of length cannot be {length_unit_mm:g} mm: give 1 for mm, or 1000 for metres"
        )
    report = progress or (lambda _: None)
    parts: list[_Part] = []
    with closing(Kernel()) as kernel:
        for path in map(Path, paths):
            report(f"Reading {path.name}")
            parts.append(_opened(path, parts))
            _read(parts[-1], kernel, report)
        doubts = {part.index: doubt for part in parts if (doubt := _doubt(part))}
        for part in parts:
            if part.index in doubts or (length_unit_mm and not doubts):
                unit = length_unit_mm or doubts[part.index].length_unit_mm
                if unit != part.units.mm:
                    part.units = replace(part.units, mm=unit)
                    _read(part, kernel, report)
    for part in parts:
        part.elements = _without_absurd_parts(part.elements)
    for part in parts[1:]:
        _align(part, parts[0])
    elements = [element for part in parts for element in part.elements]
    origin = np.round(_centre(elements), -3) + 0.0
    shift = transforms.matrix(-origin, *np.eye(3))
    return Model(
        tuple(part.source for part in parts),
        tuple(_moved(element, shift) for element in elements),
        origin,
        tuple(f"{part.source.path.name}: {note}" for part in parts for note in part.notes),
        None if length_unit_mm else _merged(list(doubts.values())),
    )


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        with np.errstate(divide="raise", over="raise", invalid="raise"):
            yield
    except MemoryError:
        raise InputError(
            f"{path} needs more memory than there is: export the bridge alone, or in parts"
        ) from None
    except (StepError, NestingError, *MALFORMED) as error:
        cause = error if isinstance(error, StepError | NestingError) else f"it breaks its schema ({error})"
        raise InputError(
            " ".join(f"{path} cannot be read: {cause}; export the model again".split())
        ) from error


def _opened(path: Path, earlier: list[_Part]) -> _Part:
    with _refusing(path):
        step, sha256 = source.load(path)
        for other in earlier:
            if other.source.sha256 == sha256:
                raise InputError(f"{path} is the same model as {other.source.path}: name each model once")
        file = StepFile(step)
        integrity.check_references(file)
        guid = text(next(iter(file.of_class("IfcProject")), None), "GlobalId")
        return _Part(
            len(earlier), SourceFile(path, file.label, sha256, step, guid), file, project_units(file)
        )


def _read(part: _Part, kernel: Kernel, report: Callable[[str], None]) -> None:
    with _refusing(part.source.path):
        products = Products(part.file, part.index, part.units, kernel)
        part.elements = products.elements(report)
        part.notes = [*integrity.notes(part.file), *products.notes]


def _doubt(part: _Part) -> AssumedUnit | None:
    likely = likely_unit(part.elements, part.units.mm)
    unit = likely[0] if likely else part.units.mm
    choice = f"so it is read in {'millimetres' if unit == 1 else 'metres'}"
    if "LENGTHUNIT" not in part.units.declared:
        return AssumedUnit(unit, f"{part.source.path.name} declares no unit of length, {choice}")
    if likely:
        size = f"{likely[1]:.3g} mm" if unit > part.units.mm else f"{likely[1] / 1e6:.0f} km"
        return AssumedUnit(
            unit, f"{part.source.path.name} would be {size} long in its declared unit, {choice}"
        )
    return None


def _merged(doubts: list[AssumedUnit]) -> AssumedUnit | None:
    return replace(doubts[0], why="; ".join(doubt.why for doubt in doubts)) if doubts else None


def _align(part: _Part, first: _Part) -> None:
    conversions = []
    for each in (first, part):
        with _refusing(each.source.path):
            conversions.append(georeference.map_conversion(each.file, each.units))
    centre = _centre(first.elements)
    transform, note = georeference.into_first(conversions[0], conversions[1], centre, _centre(part.elements))
    part.elements = [_moved(element, transform) for element in part.elements]
    part.notes += [note] if note else []
    if (distance := math.dist(centre, _centre(part.elements))) > _FAR_APART_MM:
        part.notes.append(
            f"it lies {distance / 1e6:.0f} km from {first.source.path.name}; check their origins"
        )


def _parts(element: Element) -> list[Solid | Bar]:
    return [*element.solids, *element.bars]


def _boxes(parts: list[Solid | Bar]) -> tuple[Floats, Floats]:
    """The lowest and the highest coordinates of each."""
    each = [part_points(part) for part in parts]
    points = np.concatenate([*each, np.empty((0, 3))])
    starts = np.cumsum([0, *map(len, each)])[:-1]
    return np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)


def _without_absurd_parts(elements: list[Element]) -> list[Element]:
    parts = [part for element in elements for part in _parts(element)]
    low, high = _boxes(parts)
    absurd = set(compress(parts, (high - low).max(axis=1) > MAX_PART_MM))
    return [_without(absurd, element) for element in elements] if absurd else elements


def _without(absurd: set[Solid | Bar], element: Element) -> Element:
    if absurd.isdisjoint(_parts(element)):
        return element
    kept = [part for part in _parts(element) if part not in absurd]
    return replace(
        element,
        solids=tuple(part for part in kept if isinstance(part, Solid)),
        bars=tuple(part for part in kept if isinstance(part, Bar)),
        problem=element.problem or f"a solid of it is more than {MAX_PART_MM / 1e6:g} km long",
    )


def _centre(elements: list[Element]) -> Floats:
    """A median, which a marker far from the bridge does not move."""
    corners = _boxes([part for element in elements for part in _parts(element)])[0]
    return np.percentile(corners, 50, axis=0, method="higher") if len(corners) else np.zeros(3)


def _moved(element: Element, transform: Floats) -> Element:
    parts = [transforms.moved(part, transform) for part in _parts(element)]
    return replace(
        element,
        solids=tuple(part for part in parts if isinstance(part, Solid)),
        bars=tuple(part for part in parts if isinstance(part, Bar)),
        x_axis=None if element.x_axis is None else transforms.normalised(transform[:3, :3] @ element.x_axis),
    )
