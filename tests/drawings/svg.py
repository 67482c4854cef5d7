"""Reads a drawing back from its SVG."""

import re

import numpy as np
from lxml import etree

from ifc_check.language import translator
from ifc_check.writing.drawings import drawings

SVG = "{http://www.w3.org/2000/svg}"


def value(text):
    return float(text.replace(",", "").replace("−", "-"))


class Read:
    def __init__(self, drawing):
        self.drawing, self.root = drawing, etree.fromstring(drawing.svg)
        self.texts = [text.text or "" for text in self.root.iter(f"{SVG}text")]
        self.words = " ".join(self.texts)

    def paths(self, part):
        """For each element, the points of each run of the pen. Of a marker or a circle, its centre."""
        return [
            [
                np.array(re.match(r"[-\d. ]+", run)[0].split(), float).reshape(-1, 2)
                for run in element.get("d").split("M")[1:]
            ]
            for element in self.root.iterfind(f".//*[@data-part='{part}']")
        ]

    def points(self, part):
        return np.vstack([np.empty((0, 2)), *(run for path in self.paths(part) for run in path)])

    def scale(self, view=0):
        """Sheet units to a millimetre, from the printed ratio: 720 units are 180 mm."""
        return 4 / float(re.findall(r"1:([\d.]+)", self.words)[view])

    def size(self, part, view=0):
        return np.ptp(self.points(part), axis=0) / self.scale(view)

    def dimensions(self):
        return [float(np.ptp(path[0], axis=0).max()) / self.scale() for path in self.paths("dimension")]

    def data(self, part, chart=0, x_chart=None):
        """Points as a reader would take them off the numbered axes."""
        frames = [path[0] for path in self.paths("frame")]
        (left, top), (_, bottom) = frames[chart].min(axis=0), frames[chart].max(axis=0)
        foot = frames[chart if x_chart is None else x_chart][:, 1].max()
        xs, ys = [], []
        for text in self.root.iter(f"{SVG}text"):
            x, y = float(text.get("x")), float(text.get("y"))
            if re.fullmatch(r"−?[\d,.]+", text.text):
                xs += [(x, value(text.text))] * bool(abs(y - foot - 16) < 0.2)
                ys += [(y - 3.5, value(text.text))] * bool(abs(x - left + 4) < 0.2 and top < y < bottom + 4)
        points = self.points(part)
        fits = [np.polyfit(*np.transpose(ticks), 1) if ticks else (0, 0) for ticks in (xs, ys)]
        return np.column_stack([np.polyval(fit, column) for fit, column in zip(fits, points.T, strict=True)])


def drawn(result, scene, language="en"):
    found = drawings(result, scene, translator(language))
    ids = [drawing.id for drawing in found]
    assert len(set(ids)) == len(ids) and not [id for id in ids if id.startswith("unmade")], ids
    return {drawing.id: Read(drawing) for drawing in found}
