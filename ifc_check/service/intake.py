"""From a request to a job that is safely on the disk."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import cast

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from ifc_check.errors import InputError
from ifc_check.language import Language
from ifc_check.service import disk
from ifc_check.service.jobs import BcfVersion, Input, Job, Order, Part
from ifc_check.service.refusal import Refusal
from ifc_check.service.screening import screen
from ifc_check.service.store import Store
from ifc_check.service.uploads import Form, receive_form

_ISSUES = "issues.bcf"


async def accept(request: Request, store: Store, max_queue: int, earlier: Job | None = None) -> Job:
    """What the form leaves out is taken from `earlier`."""
    if await run_in_threadpool(store.waiting) >= max_queue:
        raise _queue_full(max_queue)
    folder = store.new_folder()
    try:
        form = await receive_form(request, folder)
        return await run_in_threadpool(_add, store, folder, form, max_queue, earlier)
    # Not on cancellation, when the thread may yet add the job. The next start clears up after that.
    except Exception:
        disk.remove(folder)
        raise


def _add(store: Store, folder: Path, form: Form, max_queue: int, earlier: Job | None) -> Job:
    base = earlier.order if earlier else Order(())
    sent = {given.part for given in form.inputs}
    carried = []
    for number, given in enumerate(_carried(earlier) if earlier else [], 1):
        if given.part not in sent:
            carried.append(replace(given, path=folder / f"carried-{number}"))
            disk.share(given.path, carried[-1].path)
    order = Order(
        (*carried, *form.inputs),
        Language(form.choices.get("lang", base.language)),
        cast(BcfVersion, form.choices.get("bcf_version", base.bcf_version)),
    )
    try:
        screen(order, sent)
    except InputError as error:
        raise Refusal(422, " ".join(str(error).split())) from None
    if job := store.add(folder, order, max_queue):
        return job
    raise _queue_full(max_queue)


def _carried(job: Job) -> list[Input]:
    """Its inputs, with the issues that it wrote in place of those that it was given."""
    if not (issues := job.outputs.get(_ISSUES)):
        return list(job.order.inputs)
    previous = Input(Part.PREVIOUS, _ISSUES, issues, hashlib.sha256(issues.read_bytes()).hexdigest())
    return [*(given for given in job.order.inputs if given.part is not Part.PREVIOUS), previous]


def _queue_full(max_queue: int) -> Refusal:
    message = f"the queue is full, with {max_queue} waiting. Send it again later, or raise --max-queue."
    return Refusal(429, message, {"Retry-After": "10"})
