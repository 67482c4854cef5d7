"""`ifc-check serve`."""

import errno
import os
import socket
import sys
from contextlib import closing, suppress

import uvicorn

from ifc_check.errors import InputError
from ifc_check.service.app import create_app
from ifc_check.service.options import Options
from ifc_check.service.runner import Runner
from ifc_check.service.store import Store

_GRACE_SECONDS = 5


def serve(options: Options) -> None:
    """Until Ctrl+C or SIGTERM."""
    with _listener(options) as listener, closing(Store(options.data)) as store:
        config = uvicorn.Config(
            create_app(store, Runner(store, options), options),
            log_level="warning",
            ws="none",
            lifespan="on",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_GRACE_SECONDS,
        )
        host = f"[{options.host}]" if ":" in options.host else options.host
        address = f"http://{host}:{listener.getsockname()[1]}/"
        print(
            f"Serving on {address} with jobs in {store.root}. Ctrl+C stops it.", file=sys.stderr, flush=True
        )
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listener(options: Options) -> socket.socket:
    host = "127.0.0.1" if options.host.lower() == "localhost" else options.host
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, options.port), family=family, backlog=2048)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        if number == errno.EADDRINUSE:
            raise InputError(f"port {options.port} is in use. Choose another with --port.") from None
        cause = os.strerror(number) if number > 0 else error
        raise InputError(
            f"cannot listen on {options.host}, port {options.port} ({cause}). Check --host and --port."
        ) from None
    # Connections inherit this. Without it each small answer waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
