"""Runs as a process of its own: meshes each small IFC file that arrives on standard input."""

import faulthandler
import os
import pickle
from typing import Any

import ifcopenshell
import ifcopenshell.geom


def meshed(step: str, chord_gap_m: float, chord_angle: float) -> tuple[Any, Any]:
    """The vertices in metres and the triangles of the file's one proxy."""
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", chord_gap_m)
    settings.set("mesher-angular-deflection", chord_angle)
    file = ifcopenshell.file.from_string(step)
    ifcopenshell.get_log()  # Reading the log empties it.
    shape = ifcopenshell.geom.create_shape(settings, file.by_type("IfcBuildingElementProxy")[0])
    if "[error]" in ifcopenshell.get_log().lower():
        raise RuntimeError("the kernel has left something out, such as a cut")
    return shape.geometry.verts, shape.geometry.faces


def serve() -> None:
    # The kernel prints to standard output, so answers go by a copy of it.
    with os.fdopen(0, "rb") as jobs, os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)
        while jobs.peek():
            seconds, *job = pickle.load(jobs)
            # This watchdog needs no interpreter lock, and ends a hung kernel even if the parent is gone.
            faulthandler.dump_traceback_later(seconds, exit=True)
            answer: tuple[Any, Any] | str
            try:
                answer = meshed(*job)
            except Exception as error:
                answer = str(error)
            faulthandler.cancel_dump_traceback_later()
            pickle.dump(answer, answers)
            answers.flush()


if __name__ == "__main__":
    serve()
