"""The page's files, and the routes that only it uses. They change with the page."""

import json
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.responses import FileResponse, JSONResponse

from ifc_check.errors import InputError
from ifc_check.language import Language, Translate, translator
from ifc_check.service import project_form
from ifc_check.service.api import AnyJob, EndedJob
from ifc_check.service.jobs import Job, Part, State
from ifc_check.service.refusal import Refusal
from ifc_check.service.screening import LARGEST_SETTINGS

router = APIRouter(include_in_schema=False)
# By a table of our own, since Windows' registry can give scripts a type that browsers refuse.
_MEDIA_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".json": "application/json",
}
_FOLDER = Path(__file__).with_name("page")
_FILES = {path.name: path for path in _FOLDER.iterdir() if path.suffix in _MEDIA_TYPES}
_PROSE = {"label", "title", "reason", "reasons", "why", "notes", "shape", "standard", "clause"}
_USERS_OWN = {"waiver", "value"}


@router.api_route("/", methods=["GET", "HEAD"])
def page() -> Response:
    return FileResponse(_FOLDER / "index.html", media_type="text/html")


@router.get("/page/setup")
def setup(request: Request, lang: Language = Language.EN) -> Response:
    schema = project_form.schema(translator(lang))
    return JSONResponse({"schema": schema, "max_upload_mb": request.app.state.options.max_upload_mb})


@router.get("/page/checks/{id}")
def details(job: EndedJob, lang: Language = Language.EN) -> Response:
    overview = job.read_overview() if job.state is State.DONE else None
    try:
        values = project_form.values(job.order)
    except InputError as error:
        raise Refusal(422, str(error)) from None
    return JSONResponse(
        {
            "overview": _translated(overview, translator(lang)),
            "project": values,
            "inputs": [{"part": given.part, "name": given.name} for given in job.order.inputs],
        }
    )


@router.post("/page/checks/{id}/project")
async def edited_project(request: Request, job: AnyJob, lang: Language = Language.EN) -> Response:
    """The form's values as a project file, or what is wrong with them. Nothing is stored."""
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > LARGEST_SETTINGS:
            raise Refusal(413, "the form holds more than a project file can. Remove some entries.")
    return await run_in_threadpool(_edited, body, job, translator(lang))


@router.get("/page/{name}")
def page_file(name: str) -> Response:
    if path := _FILES.get(name):
        return FileResponse(path, media_type=_MEDIA_TYPES[path.suffix])
    raise Refusal(404, "the page has no such file.")


def _edited(body: bytes, job: Job, tr: Translate) -> Response:
    try:
        sent = json.loads(body)
        table = sent["values"]
        mappings = sent["mappings"] or [mapping.name for mapping in job.order.of(Part.MAPPINGS)]
        faults = project_form.faults(table, mappings, tr)
        text = None if faults else project_form.toml_text(table, job.order)
        return JSONResponse({"faults": faults, "text": text})
    except (ValueError, TypeError, KeyError, RecursionError):
        raise Refusal(422, "the form's values cannot be written as TOML. Reload the page.") from None


def _translated(node: Any, tr: Translate, is_prose: bool = False) -> Any:
    if isinstance(node, dict):
        return {k: v if k in _USERS_OWN else _translated(v, tr, k in _PROSE) for k, v in node.items()}
    if isinstance(node, list):
        return [_translated(item, tr, is_prose) for item in node]
    return tr(node) if is_prose and isinstance(node, str) else node
