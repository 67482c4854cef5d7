"""The routes, put together."""

import errno
import logging
import sqlite3
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError

from ifc_check._version import __version__
from ifc_check.service import api, page_routes
from ifc_check.service.guard import Guard
from ifc_check.service.options import Options
from ifc_check.service.refusal import Refusal
from ifc_check.service.runner import Runner
from ifc_check.service.store import Store
from ifc_check.service.worker import internal_error

_log = logging.getLogger(__name__)


def create_app(store: Store, runner: Runner, options: Options) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        runner.start()
        try:
            yield
        finally:
            runner.close()

    # FastAPI's own documentation pages load their scripts from other sites.
    app = FastAPI(
        title="ifc-check",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        lifespan=lifespan,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.store, app.state.runner, app.state.options = store, runner, options
    app.add_middleware(Guard, options=options)
    app.add_api_route("/healthz", health, openapi_extra={"security": []})
    app.add_api_route("/healthz", health, methods=["HEAD"], include_in_schema=False)
    app.include_router(api.router)
    app.include_router(page_routes.router)
    for kind in (RequestValidationError, OSError, sqlite3.Error):
        app.add_exception_handler(kind, _answer_error)
    if options.token:
        _describe_token(app)
    return app


async def health() -> dict[str, str]:
    return {"status": "ok"}


def _describe_token(app: FastAPI) -> None:
    described = app.openapi

    def with_token() -> dict[str, Any]:
        description = described()
        description["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        return description | {"security": [{"token": []}]}

    app.openapi = with_token  # type: ignore[method-assign]


def _answer_error(request: Request, error: Exception) -> Response:
    return _as_refusal(error).response(request)


def _as_refusal(error: Exception) -> Refusal:
    if isinstance(error, RequestValidationError):
        name = error.errors()[0]["loc"][-1]
        return Refusal(422, f"the parameter {name} has a value that is not allowed. See /openapi.json.")
    if isinstance(error, FileNotFoundError):
        # The job was deleted while it was being read.
        return Refusal(404, api.NO_SUCH_CHECK)
    _log.error("A request failed", exc_info=error)
    is_full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    if is_full or getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL:
        return Refusal(507, "the server's disk is full. Delete some earlier checks.")
    return Refusal(500, internal_error(error))
