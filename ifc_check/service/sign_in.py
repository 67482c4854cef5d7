"""The way in for a browser, which cannot send a token in a header when it follows a link."""

import time
from functools import cache
from pathlib import Path
from urllib.parse import parse_qs

from jinja2 import Template
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ifc_check.service import access

CHALLENGE = {"WWW-Authenticate": 'Bearer realm="ifc-check"'}
LARGEST_FORM = 4096
_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'"
)


@cache
def _template() -> Template:
    return Template(Path(__file__).with_name("sign_in.html").read_text("utf-8"), autoescape=True)


def sign_in_form(*, was_wrong: bool = False) -> Response:
    """Whole in itself and in both languages, since every other file needs the token."""
    page = _template().render(was_wrong=was_wrong)
    return HTMLResponse(page, 401, CHALLENGE | {"Content-Security-Policy": _POLICY})


async def sign_in(request: Request, token: str) -> Response:
    given = parse_qs((await request.body()).decode(errors="replace")).get("token", [""])[0]
    if not access.same(given.strip(), token):
        return sign_in_form(was_wrong=True)
    response = RedirectResponse("./", 303)
    response.set_cookie(
        access.cookie_name(request),
        access.session_for(token, int(time.time()) + access.SESSION_SECONDS),
        httponly=True,
        samesite="lax",
        secure=request.headers.get("origin", "").startswith("https:"),
    )
    return response
