"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import gc
import io
import os
import sys
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal

import typer

from ifc_check._version import __version__
from ifc_check.cli.serve import serve
from ifc_check.errors import InputError
from ifc_check.language import Language, translator
from ifc_check.runtime import RARE_COLLECTIONS

COULD_NOT_RUN = 2
_LANGUAGE_VARIABLE = "IFC_CHECK_LANG"
EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}

app = typer.Typer(
    help="Check an exported bridge IFC against the Korean design standards (KDS).",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Models = Annotated[list[Path], typer.Argument(metavar="MODEL...", help="IFC files: the parts of one bridge.")]
ProjectFile = Annotated[
    Path | None, typer.Option("--project", metavar="FILE", help="The project file (TOML).")
]
Lang = Annotated[
    Language, typer.Option("--lang", envvar=_LANGUAGE_VARIABLE, help="The language of messages and outputs.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@app.callback(invoke_without_command=True)
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version or context.invoked_subcommand is None:
        print(f"ifc-check {__version__}" if version else context.get_help())
        raise typer.Exit(0 if version else COULD_NOT_RUN)


@app.command()
def check(
    models: Models,
    project: ProjectFile = None,
    forces: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Your own girder forces (CSV or .xlsx), in place of the analysis."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where to write. By default MODEL-check, in this folder."),
    ] = None,
    lang: Lang = Language.EN,
    bcf_version: Annotated[Literal["2.1", "3.0"], typer.Option(help="The version of issues.bcf.")] = "2.1",
    previous: Annotated[
        Path | None, typer.Option(metavar="BCF", help="The last run's issues, with people's comments.")
    ] = None,
) -> None:
    """Check a bridge, and write the results, a report, a checked IFC, BCF issues and the forces.

    Exit status: 0 pass, 1 a check fails, 2 could not run, 3 incomplete.
    """
    from ifc_check.cli import summary, terminal
    from ifc_check.run import Request, check_into

    folder = out or Path(f"{models[0].stem}-check")
    with terminal.progress(translator(lang)) as progress:
        request = Request(models, project, forces, previous, lang, bcf_version, may_fork=True)
        result, names = check_into(folder, request, progress)
    summary.show_result(result, folder, names, translator(lang))
    raise typer.Exit(EXIT_STATUS[result.status])


@app.command()
def inspect(
    models: Models,
    project: ProjectFile = None,
    as_json: AsJson = False,
    graphml: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the topology graph here.")
    ] = None,
    lang: Lang = Language.EN,
) -> None:
    """Show what was recognised, and what was not."""
    from ifc_check import pipeline
    from ifc_check.cli import inspection_view, outputs, terminal
    from ifc_check.writing.graphml import graphml as graph_file
    from ifc_check.writing.results_json import in_language

    with terminal.progress(translator(lang)) as progress:
        inspection = pipeline.inspect(models, project, progress)
        if graphml:
            outputs.write_file(graphml, graph_file(inspection.bridge.topology.as_plain_graph()), models)
    described = pipeline.describe(inspection)
    if as_json:
        fields = described.model_dump(mode="json", exclude={"status", "checks"})
        terminal.print_json(in_language(fields, lang))
    else:
        inspection_view.show_bridge(described, inspection.bridge, translator(lang))


@app.command()
def init(
    models: Models,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where to write.")] = Path("project.toml"),
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    lang: Lang = Language.EN,
) -> None:
    """Write a commented project file for a bridge: what was found, assumed and missing."""
    from ifc_check import pipeline
    from ifc_check.cli import outputs, project_template, terminal

    if out.exists() and not force:
        raise InputError(f"{out} exists already. Name another file with --out, or replace it with --force.")
    tr = translator(lang)
    with terminal.progress(tr) as progress:
        result = pipeline.check_bridge(pipeline.inspect(models, None, progress), progress)
        outputs.write_file(out, project_template.project_text(result, tr).encode(), models)
    terminal.say(tr(f"Wrote {out}. Edit it, then give it to `ifc-check check` with --project."))


@app.command()
def calc(
    case: Annotated[Path, typer.Argument(metavar="FILE", help="The case (TOML).")],
    as_json: AsJson = False,
    lang: Lang = Language.EN,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the calculation sheets here (HTML).")
    ] = None,
) -> None:
    """Check one section or work out one load case, with no model. Exit status as for check."""
    from ifc_check.calc.kinds import calculate
    from ifc_check.cli import calculation_view, terminal
    from ifc_check.writing.results_json import in_language

    calculation = calculate(case)
    if report:
        from ifc_check.cli.calculation_report import write_report

        write_report(report, case, calculation, lang)
    if as_json:
        terminal.print_json(in_language(calculation.model_dump(mode="json"), lang))
    else:
        calculation_view.show_calculation(calculation, translator(lang))
    raise typer.Exit(EXIT_STATUS[calculation.status])


@app.command()
def batch(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Models, or folders of them.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write: a folder for each bridge.")],
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Bridges at a time. By default one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A dask scheduler, in place of this machine.")
    ] = None,
    project: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The project file of models with no STEM.toml beside them."),
    ] = None,
    lang: Lang = Language.EN,
    bcf_version: Annotated[Literal["2.1", "3.0"], typer.Option(help="The version of issues.bcf.")] = "2.1",
    force: Annotated[bool, typer.Option("--force", help="Check also what has not changed.")] = False,
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="The time limit of one bridge.")] = 1800,
) -> None:
    """Check separate bridges, and write a folder for each, summary.csv and index.html.

    Exit status: 2 if any could not be checked, else 1 if any fails, else 3 if any is incomplete, else 0.
    """
    from ifc_check.batch.jobs import Options
    from ifc_check.cli import batch_view

    options = Options(project, lang, bcf_version, force, timeout)
    raise typer.Exit(EXIT_STATUS[batch_view.batch(paths, out, options, jobs, scheduler)])


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A results.json, or the folder that holds it.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, of the later revision.")],
    as_json: AsJson = False,
    lang: Lang = Language.EN,
) -> None:
    """Show what changed between two results: in the bridge, and in the verdicts.

    Exit status: 0 nothing changed, 1 something did, 2 could not run.
    """
    from ifc_check.cli import diff_view

    raise typer.Exit(diff_view.diff(old, new, as_json, lang))


@app.command()
def rules(as_json: AsJson = False, lang: Lang = Language.EN) -> None:
    """List the rules."""
    from ifc_check.cli import rule_list

    rule_list.show_rules(as_json, translator(lang))


@app.command()
def explain(
    rule: Annotated[str, typer.Argument(help="A rule's id, or an equation's number.")],
    lang: Lang = Language.EN,
) -> None:
    """Show a rule's clause, formula, inputs and range of validity."""
    from ifc_check.cli import rule_view

    rule_view.explain(rule, translator(lang))


app.command()(serve)


@app.command()
def ids(
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where to write. By default it is printed.")
    ] = None,
    project: ProjectFile = None,
    lang: Lang = Language.EN,
) -> None:
    """Give the information that a model should carry, as a buildingSMART IDS 1.0 file."""
    from ifc_check.cli.ids_command import write_ids

    write_ids(out, project, lang)


@app.command()
def schema() -> None:
    """Print the JSON Schema of results.json."""
    from ifc_check.writing.results_json import results_schema

    print(results_schema(), end="")


def run(arguments: list[str]) -> int:
    """The exit status. Nothing that goes wrong may look like a verdict, or show a traceback."""
    try:
        return app(arguments, prog_name="ifc-check", standalone_mode=False) or 0
    except InputError as error:
        problem = str(error)
    except Exception as error:
        if hasattr(error, "format_message"):
            problem = f"{error.format_message().rstrip('.')}. See `ifc-check --help`."
        elif os.environ.get("IFC_CHECK_DEBUG"):
            raise
        else:
            problem = (
                f"internal error ({type(error).__name__}: {error}). Please report it with the input; "
                "IFC_CHECK_DEBUG=1 shows where it arose."
            )
    print("ifc-check:", translator(_language_of(arguments))(" ".join(problem.split())), file=sys.stderr)
    return COULD_NOT_RUN


def _language_of(arguments: list[str]) -> Language:
    """Read by hand, since the error may be that the arguments could not be parsed."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    named = [
        os.environ.get(_LANGUAGE_VARIABLE),
        *(value for flag, value in pairwise(words) if flag == "--lang"),
    ]
    return next((language for language in Language if language == named[-1]), Language.EN)


def main() -> None:
    # The matrices are small: more threads only spin, and could change the last digits.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    gc.set_threshold(RARE_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that cannot show Korean names or ≤ must still show the verdict.
            stream.reconfigure(errors="backslashreplace")
    status = run(sys.argv[1:])
    # Spares the last collection, which would visit every record of the result.
    gc.freeze()
    sys.exit(status)
