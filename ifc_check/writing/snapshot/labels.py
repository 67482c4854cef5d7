"""Ids and numbers on a picture. The built-in font has only ASCII."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Box = tuple[int, int, int, int]
_HEIGHT, _MARGIN = 26, 4
# From a place to the middle of its label, the best first.
_OFFSETS = [(across, down) for down in (-48, 48, -88, 88, -128, 128) for across in (0, -1, 1)]


@cache
def _font() -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(17)


class Labeller:
    """`greys` is how many of the palette's first entries run from dark to light."""

    def __init__(
        self, image: Image.Image, marked: NDArray[np.bool_], greys: int, white: int, ink: int
    ) -> None:
        self._image, self._marked, self._white, self._ink = image, marked, white, ink
        self._ramp = np.append(white, (254 - np.arange(255)) * (greys - 1) // 255).astype(np.uint8)
        self._taken: list[Box] = []
        self._plates: list[tuple[Image.Image, Box]] = []

    def add(self, words: str, x: int, y: int) -> None:
        """Where it covers least of the fault, or nowhere if there is no room."""
        words = words.encode("ascii", "replace").decode()[:60]
        plate = Image.new("L", (round(_font().getlength(words)) + 14, _HEIGHT))
        ImageDraw.Draw(plate).text((7, 3), words, 255, _font())
        boxes = []
        for across, down in _OFFSETS:
            left, top = x + across * (plate.width // 2 + 40) - plate.width // 2, y + down - _HEIGHT // 2
            boxes.append((left, top, left + plate.width, top + _HEIGHT))
        box = min(filter(self._is_free, boxes), key=self._covered, default=None)
        if box:
            self._taken += [box, (x - 3, y - 3, x + 3, y + 3)]
            draw = ImageDraw.Draw(self._image)
            draw.line([(x, y), (min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3]))], self._ink)
            draw.ellipse((x - 3, y - 3, x + 3, y + 3), self._white, self._ink)
            self._plates.append(
                (Image.frombytes("P", plate.size, self._ramp[np.asarray(plate)].tobytes()), box)
            )
            # All of them again, so that no line crosses a number.
            for lettered, own in self._plates:
                self._image.paste(lettered, own)
                draw.rectangle(own, outline=self._ink)

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = np.add(box, (-_MARGIN, -_MARGIN, _MARGIN, _MARGIN)).tolist()
        inside = min(left, top) >= 0 and right < self._image.width and bottom < self._image.height
        return inside and all(right < a or left > c or bottom < b or top > d for a, b, c, d in self._taken)

    def _covered(self, box: Box) -> float:
        return round(float(self._marked[box[1] : box[3], box[0] : box[2]].mean()), 2)
