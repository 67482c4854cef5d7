"""Seams at which one length of an I-girder misses the next, sideways or in level."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_check.bridge.cut import ACROSS, UP, Cut
from ifc_check.bridge.girder import Gap
from ifc_check.recognition.segments import Slicer
from ifc_check.recognition.webs import SPLICE_GAP


def find_steps(slicer: Slicer, seams: Sequence[float], depth: float) -> Iterator[Gap]:
    axis = slicer.axis
    reach = 2 * SPLICE_GAP + abs(axis.grade) * depth
    for seam in seams:
        # In one frame for both, since the axis itself bends to follow a web that is out of line.
        point, direction = axis.point(seam), axis.direction([seam - 500, seam + 500]).sum(axis=0)
        direction /= np.linalg.norm(direction)
        before, after = (
            Cut.through(slicer.present(seam + along), point + along * direction, direction)
            for along in (-reach, reach)
        )
        if not (before and after):
            continue
        rises = np.subtract(after.extent(UP), before.extent(UP)) - 2 * reach * axis.grade
        # A change of section moves the top and the soffit apart or together, or only one of them.
        rise = float(np.abs(rises).min()) if rises.prod() > 0 else 0.0
        webs = [cut.chords(ACROSS, sum(cut.extent(UP)) / 2) for cut in (before, after)]
        if rise > SPLICE_GAP:
            yield Gap(seam, seam, f"the girder steps {rise:.0f} mm in level")
        elif all(len(web) == 1 for web in webs):
            (first,), (second,) = webs
            if min(first[1], second[1]) < max(first[0], second[0]):
                yield Gap(seam, seam, "the web steps sideways by more than its thickness")
