"""IFC files to one model."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from ifc_check.errors import InputError
from ifc_check.reading import source, transforms
from ifc_check.reading.elements import Bar, Element, Floats, Model, Solid, SourceFile
from ifc_check.reading.geometry import part_points
from ifc_check.reading.limits import MALFORMED
from ifc_check.reading.products import Products
from ifc_check.reading.relations import NestingError, text
from ifc_check.reading.units import project_units
from ifc_check.step.file import StepFile
from ifc_check.step.values import StepError


def read_models(paths: Sequence[Path], progress: Callable[[str], None] | None = None) -> Model:
    """Read the files that together hold one bridge. Raises `InputError` for one that cannot be used."""
    if not paths:
        raise InputError("no model was given: name at least one IFC file")
    report = progress or (lambda _: None)
    files, elements, notes = [], [], []
    for index, path in enumerate(map(Path, paths)):
        report(f"Reading {path.name}")
        with _refusing(path):
            step, sha256 = source.load(path)
            file = StepFile(step)
            products = Products(file, index, project_units(file))
            elements += products.elements(report)
            notes += [f"{path.name}: {note}" for note in products.notes]
            project = next(iter(file.of_class("IfcProject")), None)
            files.append(SourceFile(path, file.label, sha256, step, text(project, "GlobalId")))
    origin = _origin(elements)
    shift = transforms.matrix(-origin, *np.eye(3))
    return Model(tuple(files), tuple(_moved(element, shift) for element in elements), origin, tuple(notes))


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        with np.errstate(divide="raise", over="raise", invalid="raise"):
            yield
    except (StepError, NestingError) as error:
        raise InputError(f"{path} cannot be read: {error}; export the model again") from error
    except MALFORMED as error:
        raise InputError(
            f"{path} cannot be read: it breaks its schema ({error}); export the model again"
        ) from error


def _parts(element: Element) -> list[Solid | Bar]:
    return [*element.solids, *element.bars]


def _origin(elements: list[Element]) -> Floats:
    """A whole number of metres, amid the elements. A marker far from the bridge does not move it."""
    corners = [part_points(part)[0] for element in elements for part in _parts(element)]
    return np.round(np.median(corners, axis=0), -3) + 0.0 if corners else np.zeros(3)


def _moved(element: Element, transform: Floats) -> Element:
    parts = [transforms.moved(part, transform) for part in _parts(element)]
    return replace(
        element,
        solids=tuple(part for part in parts if isinstance(part, Solid)),
        bars=tuple(part for part in parts if isinstance(part, Bar)),
        x_axis=None if element.x_axis is None else transforms.normalised(transform[:3, :3] @ element.x_axis),
    )
