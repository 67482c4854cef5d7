"""Whole commands, from the start of the interpreter to its exit."""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import PROJECT, ROOT, SAMPLES, Bench, Run
from benchmarks.rows import Row, Target, duration

_CHECKED = (0, 1, 3)
_MESHING = "ifcopenshell meshing it on 2 threads"
_MIDAS = "models/public/steel_midas_composite_40m.ifc"


def _check(bench: Bench, model: Path, *options: object) -> Run:
    check = ("-m", "ifc_check", "check", "--out", bench.folder / "out")
    warm_up = (*check, SAMPLES / "sound_bridge.ifc", "--project", PROJECT)
    return bench.python((*check, model, *options), warm_up, _CHECKED)


def _viaduct(bench: Bench, spans: int) -> Run:
    return _check(bench, bench.viaduct(spans), "--project", PROJECT)


def _meshing(bench: Bench, model: Path) -> Run:
    return bench.python(("-m", "benchmarks.meshing", model), ("-c", "import benchmarks.meshing"))


def five_spans(bench: Bench) -> Iterator[Row]:
    ours, theirs = _viaduct(bench, 5), _meshing(bench, bench.viaduct(5))
    share = ours.seconds / theirs.seconds
    target = Target("at most a third", share <= 1 / 3)
    yield Row("`check`, five spans", str(ours), _MESHING, str(theirs), f"{share:.2f} of its time", target)


def fifty_spans(bench: Bench) -> Iterator[Row]:
    five, fifty = _viaduct(bench, 5), _viaduct(bench, 50)
    times = fifty.seconds / five.seconds
    target = Target("at most 10 times, under 1.5 GB", times <= 10 and fifty.peak_bytes < 1.5e9)
    yield Row("`check`, fifty spans", str(fifty), "our five spans", str(five), f"{times:.1f} times", target)


def midas(bench: Bench) -> Iterator[Row]:
    work, model = (
        "`check`, MIDAS export",
        Path(os.environ.get("IFC_CHECK_SHARED", ROOT.parent / "shared"), _MIDAS),
    )
    if not model.exists():
        yield Row(work, f"not measured: `IFC_CHECK_SHARED` holds no `{_MIDAS}`")
        return
    ours, theirs = _check(bench, model.resolve()), _meshing(bench, model.resolve())
    yield Row(work, str(ours), _MESHING, str(theirs), f"{ours.seconds / theirs.seconds:.2f} of its time")


def start_up(bench: Bench) -> Iterator[Row]:
    for argument in ("--help", "rules"):
        command = ("-m", "ifc_check", argument)
        seconds = bench.python(command, warm_up=command).seconds
        yield Row(f"`{argument}`", duration(seconds), target=Target("under 0.3 s", seconds < 0.3))
