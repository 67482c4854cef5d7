"""The public routes, under /v1."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from ifc_check.language import Language, translator
from ifc_check.result import Record, Verdict
from ifc_check.service import downloads, intake
from ifc_check.service.jobs import BcfVersion, Job, Part, State
from ifc_check.service.refusal import Problem, Refusal
from ifc_check.service.uploads import CHOICES, REPEATABLE

NO_SUCH_CHECK = "there is no such check. It may have been deleted."
router = APIRouter(prefix="/v1/checks", responses={"4XX": {"model": Problem, "description": "Refused"}})


class CheckState(Record):
    id: str
    state: State
    created: str = Field(json_schema_extra={"format": "date-time"})
    models: list[str]
    lang: Language
    bcf_version: BcfVersion
    progress: str | None
    """What a running check is doing."""
    verdict: Verdict | None
    """The `status` of results.json, once done."""
    rests_on_waivers: bool
    """Whether the verdict is a pass with findings that the project file waives."""
    files: list[str]
    """The names of the outputs, once done."""
    error: str | None
    """Why it could not run."""


class CheckList(BaseModel):
    checks: list[CheckState]


def _job(request: Request, id: str) -> Job:
    if job := request.app.state.store.get(id):
        return job
    raise Refusal(404, NO_SUCH_CHECK)


AnyJob = Annotated[Job, Depends(_job)]


def _ended_job(job: AnyJob) -> Job:
    if job.state in (State.QUEUED, State.RUNNING):
        raise Refusal(409, "the check has not finished. Wait until its state is done.")
    return job


EndedJob = Annotated[Job, Depends(_ended_job)]


def _done_job(job: EndedJob) -> Job:
    if job.state is State.ERROR:
        raise Refusal(409, "the check ended in an error, so it has no files.")
    return job


DoneJob = Annotated[Job, Depends(_done_job)]
Lang = Annotated[Language | None, Query()]


def _form(*required: str) -> dict[str, Any]:
    """The body is streamed by hand, so its description is given here."""
    file = {"type": "string", "format": "binary"}
    fields: dict[str, Any] = {
        part.value: {"type": "array", "items": file, "minItems": 1} if part in REPEATABLE else file
        for part in Part
    }
    fields |= {name: {"type": "string", "enum": list(allowed)} for name, allowed in CHOICES.items()}
    schema = {
        "type": "object",
        "properties": fields,
        "required": list(required),
        "additionalProperties": False,
    }
    return {
        "requestBody": {"required": bool(required), "content": {"multipart/form-data": {"schema": schema}}}
    }


def _file(media_type: str) -> dict[str, Any]:
    return {"response_class": Response, "responses": {200: {"content": {media_type: {}}}}}


def _state(request: Request, job: Job, lang: Language | None = None) -> CheckState:
    tr = translator(lang or job.order.language)
    progress = request.app.state.runner.progress(job) if job.state is State.RUNNING else None
    return CheckState(
        id=job.id,
        state=job.state,
        created=job.created,
        models=[model.name for model in job.order.of(Part.MODEL)],
        lang=job.order.language,
        bcf_version=job.order.bcf_version,
        progress=progress and tr(progress),
        verdict=job.verdict,
        rests_on_waivers=job.rests_on_waivers(),
        files=list(job.outputs),
        error=job.error and tr(job.error),
    )


async def _accepted(request: Request, response: Response, earlier: Job | None) -> CheckState:
    service = request.app.state
    job = await intake.accept(request, service.store, service.options.max_queue, earlier)
    service.runner.wake()
    response.headers["Location"] = f"{router.prefix}/{job.id}"
    return _state(request, job)


@router.post("", status_code=202, openapi_extra=_form("model"))
async def start_check(request: Request, response: Response) -> CheckState:
    """Check one bridge. Several models are its parts."""
    return await _accepted(request, response, None)


@router.get("")
def list_checks(
    request: Request,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
    lang: Lang = None,
) -> CheckList:
    """The newest first."""
    jobs = request.app.state.store.newest(limit, offset)
    return CheckList(checks=[_state(request, job, lang) for job in jobs])


@router.get("/{id}")
def get_check(request: Request, job: AnyJob, lang: Lang = None) -> CheckState:
    """`lang` is that of the messages, and by default the check's own."""
    return _state(request, job, lang)


@router.delete("/{id}", status_code=204)
def delete_check(request: Request, job: AnyJob) -> None:
    """Stop the check if it is waiting or running, and remove its files."""
    request.app.state.runner.delete(job)


@router.post("/{id}/reruns", status_code=202, openapi_extra=_form())
async def rerun_check(request: Request, response: Response, job: EndedJob) -> CheckState:
    """A new check with this one's inputs, but for those that are sent. Its issues become `previous`."""
    return await _accepted(request, response, job)


@router.get("/{id}/files/{name}", **_file("*/*"))
def get_file(job: DoneJob, name: str) -> Response:
    """One of the check's `files`."""
    if name not in job.outputs:
        raise Refusal(404, f"the check has no such file. Its files are {', '.join(job.outputs)}.")
    return downloads.file_response(job.outputs[name], name)


@router.get("/{id}/project", **_file("application/toml"))
def get_project(job: AnyJob) -> Response:
    """The project file that the check was given."""
    if project := job.order.one(Part.PROJECT):
        return downloads.file_response(project.path, "project.toml")
    raise Refusal(404, "the check was given no project file.")


@router.get("/{id}/archive", **_file("application/zip"))
def get_archive(job: DoneJob) -> Response:
    """Every output, the project file and the mapping files, in one zip."""
    return downloads.archive_response(job)
