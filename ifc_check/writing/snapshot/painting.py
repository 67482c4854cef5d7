"""Shades triangles, outlines them and letters the picture."""

import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ifc_check.writing.snapshot.labels import Labeller
from ifc_check.writing.snapshot.lens import ASPECT, Floats, Lens
from ifc_check.writing.snapshot.raster import Indices, nearest, triangle_of

HEIGHT = 540
WIDTH = round(HEIGHT * ASPECT)
# The tones of a triangle: the context, the rest of a faulty element, and the fault.
CONTEXT, TINTED, MARKED = 0, 1, 2
_SHADES = 64
_WHITE, _INK = 3 * _SHADES, 3 * _SHADES + 1
_PALE = np.array([233, 236, 240])
_LIGHT = np.array([-0.25, 0.72, -0.65])
_CREASE, _STEP_M = 0.9, 0.004
_OUTLINE = 0.6
_GHOST = 38


class Drawn(NamedTuple):
    triangles: Floats
    tones: Indices
    labelled: Indices
    """The number of each triangle's label from 1, or 0."""


def painted(lens: Lens, drawn: Drawn, ghosts: Floats, colour: str, labels: Sequence[str]) -> bytes:
    """A PNG. The triangles of `ghosts` are only outlined. What cannot be seen has no label."""
    picture, numbers = _shaded(lens.local(drawn.triangles), drawn.tones)
    if len(ghosts):
        ghost, _ = _shaded(lens.local(ghosts), np.full(len(ghosts), CONTEXT))
        picture[(ghost != _WHITE) & (picture == _WHITE)] = _SHADES - 2
        picture[(ghost < _OUTLINE * _SHADES) & (picture // _SHADES != MARKED)] = _GHOST
    image = Image.fromarray(picture)
    image.putpalette(_palette(colour))
    labeller = Labeller(image, picture // _SHADES == MARKED, _SHADES, _WHITE, _INK)
    owners = np.append(0, drawn.labelled).astype(np.uint8).take(numbers[::2, ::2])
    for number, words in enumerate(labels, 1):
        y, x = np.divmod(np.flatnonzero(owners == number), owners.shape[1])
        if len(x):
            middle = ((x - x.mean()) ** 2 + (y - y.mean()) ** 2).argmin()
            labeller.add(words, 2 * int(x[middle]), 2 * int(y[middle]))
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _shaded(local: Floats, tones: Indices) -> tuple[NDArray[np.uint8], Indices]:
    """Each pixel's entry in the palette, and its triangle's number from 1."""
    normals = np.cross(local[:, 1] - local[:, 0], local[:, 2] - local[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    offsets = np.einsum("ij,ij->i", normals, local[:, 0])
    # Exporters wind their faces either way, so each is turned to the camera.
    normals *= -np.sign(offsets)[:, None]
    shades = (_SHADES - 1) * (0.72 + 0.28 * (normals @ _LIGHT).clip(-0.4, 1))
    # Number 0 is the background.
    buffer = nearest(np.concatenate([np.zeros((1, 3, 3)), local]), HEIGHT)
    numbers = triangle_of(buffer)
    fill = np.append(_WHITE, tones * _SHADES + shades.round()).astype(np.uint8)
    line = np.append(0, tones * _SHADES + (shades * _OUTLINE).round()).astype(np.uint8)
    normals, offsets, tones = (
        np.vstack([np.zeros(3), normals]),
        np.append(0, abs(offsets)),
        np.append(-1, tones),
    )
    picture = fill.take(numbers)
    for stride in (1, WIDTH):
        here = np.flatnonzero(numbers[:-stride] != numbers[stride:])
        here = here[(here % WIDTH != WIDTH - 1) | (stride > 1)]
        a, b = numbers[here], numbers[here + stride]
        alike = np.einsum("ij,ij->i", normals[a], normals[b])
        gap = abs(buffer[here] - buffer[here + stride]) / np.maximum(buffer[here], buffer[here + stride])
        stepped = np.where(alike > 1 - 1e-9, abs(offsets[a] - offsets[b]) > _STEP_M, gap > 0.02)
        here = here[(alike < _CREASE) | stepped | (tones[a] != tones[b])]
        front = np.where(buffer[here] >= buffer[here + stride], here, here + stride)
        picture[front] = line[numbers[front]]
    return picture.reshape(HEIGHT, WIDTH), numbers.reshape(HEIGHT, WIDTH)


def _palette(colour: str) -> bytes:
    marked = np.array(list(bytes.fromhex(colour)))
    brightness = np.linspace(0.12, 1.08, _SHADES)[:, None]
    ramps = [base * brightness for base in (_PALE, 0.3 * marked + 0.7 * _PALE, marked * 1.08)]
    return np.vstack([*ramps, (255, 255, 255), (24, 28, 34)]).clip(0, 255).astype(np.uint8).tobytes()
