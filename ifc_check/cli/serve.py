"""The flags of `serve`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Option

from ifc_check.service.options import TOKEN_VARIABLE, Options


def serve(
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Where to listen. Any but loopback needs a token.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    data: Annotated[Path, Option(metavar="DIR", help="Where jobs and their files are kept.")] = Path(
        "ifc-check-data"
    ),
    token: Annotated[
        str, Option(metavar="TEXT", envvar=TOKEN_VARIABLE, help="Every route but /healthz then needs it.")
    ] = "",
    allow_host: Annotated[
        list[str] | None, Option(metavar="NAME", help="A name to answer to, such as a proxy's. Repeatable.")
    ] = None,
    workers: Annotated[int, Option(metavar="N", min=1, help="Checks that run at once.")] = min(
        os.cpu_count() or 1, 4
    ),
    max_seconds: Annotated[int, Option(metavar="N", min=1, help="The time for one check.")] = 1800,
    max_memory_mb: Annotated[int, Option(metavar="N", min=1, help="The memory for one check.")] = 4096,
    max_upload_mb: Annotated[int, Option(metavar="N", min=1, help="The size of one upload.")] = 512,
    max_queue: Annotated[int, Option(metavar="N", min=1, help="Checks that may wait.")] = 200,
    max_cache_mb: Annotated[
        int, Option(metavar="N", min=0, help="Disk for read models, which speed up the next check.")
    ] = 2048,
) -> None:
    """Serve the web page and the HTTP API."""
    options = Options(
        host=host,
        port=port,
        data=data,
        token=token,
        allowed_hosts=tuple(allow_host or ()),
        workers=workers,
        max_seconds=max_seconds,
        max_memory_mb=max_memory_mb,
        max_upload_mb=max_upload_mb,
        max_queue=max_queue,
        max_cache_mb=max_cache_mb,
    )
    from ifc_check.service import server

    server.serve(options)
