"""Who may ask: no other site's page, and with a token only those who have it."""

import hashlib
import hmac
import re
import time

from starlette.requests import Request

from ifc_check.service.options import Options, is_loopback
from ifc_check.service.refusal import Refusal

SESSION_SECONDS = 12 * 3600
_READABLE = re.compile(r"/(v1/checks/\w+/files/report\.html)?")
_HOST = re.compile(r"(?:\[([^\]]+)\]|([^:]+))(?::\d*)?")


def require_own_site(request: Request, options: Options) -> None:
    """A browser says where a request comes from, and a page cannot change that. Other clients say nothing."""
    host = request.headers.get("host", "").lower()
    if host and not _is_own_name(host, options):
        raise Refusal(
            403,
            "the Host header names another site. Use the server's own address, or add it with --allow-host.",
        )
    origin = request.headers.get("origin")
    other_origin = origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}")
    other_site = request.headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
    if other_origin or (other_site and not _follows_a_link(request)):
        raise Refusal(403, "requests from other sites' pages are refused. Open the service's own page.")


def _is_own_name(host: str, options: Options) -> bool:
    """Another site can point its own name at this machine, and its pages then seem to be ours."""
    parts = _HOST.fullmatch(host)
    name = (parts[1] or parts[2]) if parts else ""
    if is_loopback(name) or name in map(str.lower, (options.host, *options.allowed_hosts)):
        return True
    # A server on the network has names that it cannot know, and such a page lacks its token.
    return not is_loopback(options.host) and not options.allowed_hosts


def _follows_a_link(request: Request) -> bool:
    """To the page or a report, which do nothing by being opened.

    A report's sandbox makes it another site even to itself, as when it is reloaded.
    """
    mode = (request.method, request.headers.get("sec-fetch-mode"), request.headers.get("sec-fetch-dest"))
    return mode == ("GET", "navigate", "document") and bool(_READABLE.fullmatch(request.scope["path"]))


def is_signed_in(request: Request, token: str) -> bool:
    scheme, _, given = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return same(given.strip(), token)
    session = request.cookies.get(cookie_name(request), "")
    ends = re.match(r"[0-9]{1,12}", session)
    return bool(ends and int(ends[0]) > time.time() and same(session, session_for(token, int(ends[0]))))


def same(given: str, secret: str) -> bool:
    """In a time that tells nothing of the secret, not even its length."""
    first, second = (hashlib.sha256(text.encode(errors="replace")).digest() for text in (given, secret))
    return hmac.compare_digest(first, second)


def session_for(token: str, ends: int) -> str:
    """Stands for the token in a browser, without revealing it. It outlasts a restart, but not a new token."""
    return f"{ends}.{hmac.new(token.encode(), f'session:{ends}'.encode(), 'sha256').hexdigest()}"


def cookie_name(request: Request) -> str:
    """Servers on one machine share a browser's cookies."""
    return f"ifc_check_{request.scope['server'][1]}"
