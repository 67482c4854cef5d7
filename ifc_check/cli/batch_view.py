"""What `batch` prints: each bridge as it is done, and then all of them."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console

from ifc_check.batch.folders import INDEX, SUMMARY, Folder
from ifc_check.batch.jobs import Options
from ifc_check.batch.rows import Row
from ifc_check.batch.run_batch import run_batch
from ifc_check.batch.summary import WORST_FIRST
from ifc_check.cli import terminal
from ifc_check.errors import InputError
from ifc_check.language import translator


def batch(paths: Sequence[Path], out: Path, options: Options, jobs: int | None, scheduler: str | None) -> str:
    """The worst verdict. A bridge that could not be checked is an error, once all the others are written."""
    if not options.timeout_s > 0:
        raise InputError("--timeout must be more than 0. Give the seconds that one bridge may take.")
    tr = translator(options.language)
    console = Console(stderr=True, highlight=False)

    def progress(folder: Folder, row: Row, done: int, total: int) -> None:
        console.print(terminal.text(f"[{done}/{total}] {folder.path.name}: {tr(row.status)}"), soft_wrap=True)

    rows, unchanged = run_batch(paths, out, options, progress, jobs, scheduler)
    lines = [
        (
            terminal.text(tr(row.status), terminal.STATUS_STYLES.get(row.status, "magenta")),
            folder.path.name,
            "" if row.utilisation is None else f"{row.utilisation:.2f}",
            tr(row.message) or ", ".join(filter(None, (tr(row.title), row.component))),
        )
        for folder, row in rows.items()
    ]
    terminal.table("", ("", tr("Bridge"), tr("Utilisation"), tr("Governing check")), lines)
    counts = Counter(row.status for row in rows.values())
    found = [status for status in WORST_FIRST if counts[status]]
    terminal.say("\n" + ", ".join(f"{tr(status)} {counts[status]}" for status in found), "bold")
    terminal.say(
        tr(f"{len(rows) - unchanged} checked, {unchanged} unchanged. See {out / INDEX} and {SUMMARY}.")
    )
    if errors := [(folder, row) for folder, row in rows.items() if row.status == "error"]:
        folder, row = errors[0]
        raise InputError(
            f"{len(errors)} of {len(rows)} bridges could not be checked. "
            f"The first is {folder.path.name}: {row.message}"
        )
    return found[0]
