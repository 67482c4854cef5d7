"""A job's files, one at a time or all in a zip."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

from starlette.responses import FileResponse, Response, StreamingResponse

from ifc_check.service.jobs import Job, Part

_MEDIA_TYPES = {
    ".json": "application/json",
    ".html": "text/html",
    ".csv": "text/csv",
    ".ifc": "application/x-step",
    ".toml": "application/toml",
}
# The sandbox gives a report an origin of its own, so its scripts run and the service is foreign to them.
_SANDBOX = (
    "sandbox allow-scripts allow-modals allow-downloads; default-src 'none'; "
    "script-src 'unsafe-inline' data: blob:; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; "
    "connect-src data: blob:; form-action 'none'; base-uri 'none'; frame-ancestors 'self'"
)
_CHUNK = 1 << 20


def file_response(path: Path, name: str) -> Response:
    suffix = PurePath(name).suffix
    headers = {
        "Content-Disposition": _disposition("inline" if suffix == ".html" else "attachment", name),
        "Content-Security-Policy": _SANDBOX,
    }
    media_type = _MEDIA_TYPES.get(suffix, "application/octet-stream")
    return FileResponse(path, headers=headers, media_type=media_type, stat_result=path.stat())


def archive_response(job: Job) -> Response:
    """The outputs, and the settings that gave them."""
    files = {mapping.name: mapping.path for mapping in job.order.of(Part.MAPPINGS)}
    if project := job.order.one(Part.PROJECT):
        files["project.toml"] = project.path
    name = f"{PurePath(job.order.of(Part.MODEL)[0].name).stem}-check.zip"
    headers = {"Content-Disposition": _disposition("attachment", name)}
    return StreamingResponse(_zipped(files | job.outputs), headers=headers, media_type="application/zip")


def _disposition(kind: str, name: str) -> str:
    """By RFC 6266: an ASCII name for clients that know no other, and the true one."""
    ascii_name = re.sub(r"[^\w .()+-]", "_", name, flags=re.ASCII)
    true_name = "" if ascii_name == name else f"; filename*=UTF-8''{quote(name, safe='')}"
    return f'{kind}; filename="{ascii_name}"{true_name}'


class _Outbox(io.RawIOBase):
    def __init__(self) -> None:
        self._chunks: list[bytes] = []

    def write(self, data: Any) -> int:
        self._chunks.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        chunks, self._chunks = self._chunks, []
        return b"".join(chunks)


def _zipped(files: Mapping[str, Path]) -> Iterator[bytes]:
    outbox = _Outbox()
    with zipfile.ZipFile(outbox, "w") as archive:
        for name, path in files.items():
            entry = zipfile.ZipInfo.from_file(path, name, strict_timestamps=False)
            entry.compress_type = zipfile.ZIP_DEFLATED
            with path.open("rb") as source, archive.open(entry, "w") as target:
                while chunk := source.read(_CHUNK):
                    target.write(chunk)
                    yield outbox.take()
    yield outbox.take()
