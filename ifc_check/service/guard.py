"""Stands before every route: checks who asks, bounds the body, and sets the protective headers."""

import asyncio
from contextlib import suppress

from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ifc_check.service import access, sign_in
from ifc_check.service.options import MB, Options
from ifc_check.service.refusal import Refusal

_STALL_SECONDS = 120
_LINGER_SECONDS = 10
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, options: Options) -> None:
        self._app = app
        self._options = options

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        exchange = _Exchange(Request(scope), receive, send, self._options.max_upload_mb * MB)
        request = Request(scope, exchange.receive)
        try:
            answer = await self._own_answer(request, exchange) or self._app
            await answer(scope, exchange.receive, exchange.send)
        except Refusal as refusal:
            await refusal.response(request)(scope, exchange.receive, exchange.send)
        except ClientDisconnect:
            pass

    async def _own_answer(self, request: Request, exchange: "_Exchange") -> Response | None:
        """Nothing, if the request may go on to its route."""
        access.require_own_site(request, self._options)
        token, path = self._options.token, request.scope["path"]
        if token and (request.method, path) == ("POST", "/"):
            exchange.most_bytes = sign_in.LARGEST_FORM
            return await sign_in.sign_in(request, token)
        if token and path != "/healthz" and not access.is_signed_in(request, token):
            if path == "/":
                return sign_in.sign_in_form()
            message = "the token is missing or wrong. Send it as Authorization: Bearer TOKEN."
            raise Refusal(401, message, sign_in.CHALLENGE)
        exchange.require_within_limit(exchange.declared_bytes)
        return None


class _Exchange:
    """One request's body, counted as it arrives, and its response."""

    def __init__(self, request: Request, receive: Receive, send: Send, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self.declared_bytes = int(request.headers.get("content-length", 0))
        self._is_arriving = bool(self.declared_bytes) or "transfer-encoding" in request.headers
        self._received_bytes = 0
        self._is_answered = False
        self._receive, self._send = receive, send

    def require_within_limit(self, size: int) -> None:
        if size > self.most_bytes:
            raise Refusal(
                413,
                f"the upload is too large: the limit is {self.most_bytes / MB:g} MB. "
                "Zip the model, or start the server with a higher --max-upload-mb.",
            )

    async def receive(self) -> Message:
        if self._is_answered or not self._is_arriving:
            return await self._next()
        try:
            async with asyncio.timeout(_STALL_SECONDS):
                message = await self._next()
        except TimeoutError:
            raise Refusal(408, "the upload stalled. Send it again.") from None
        self._received_bytes += len(message.get("body", b""))
        self.require_within_limit(self._received_bytes)
        return message

    async def _next(self) -> Message:
        message = await self._receive()
        self._is_arriving = message.get("more_body", False)
        return message

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self._is_answered = True
            headers = MutableHeaders(scope=message)
            for name, value in _HEADERS.items():
                headers.setdefault(name, value)
        elif self._is_arriving and message["type"] == "http.response.body" and not message.get("more_body"):
            # A client that is still sending would see a broken connection, and not the reason.
            await self._send({**message, "more_body": True})
            with suppress(TimeoutError):
                async with asyncio.timeout(_LINGER_SECONDS):
                    while self._is_arriving:
                        await self._next()
            message = {"type": "http.response.body"}
        await self._send(message)
