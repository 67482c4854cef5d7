"""How the service says no."""

from collections.abc import Mapping

from pydantic import BaseModel
from starlette.requests import Request
from starlette.responses import JSONResponse

from ifc_check.language import Language, translator


class Problem(BaseModel):
    """Why a request was refused: the cause and the remedy."""

    detail: str


class Refusal(Exception):
    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.headers = headers

    def response(self, request: Request) -> JSONResponse:
        return JSONResponse(
            {"detail": translator(language_of(request))(str(self))}, self.status, self.headers
        )


def language_of(request: Request) -> Language:
    """That of the query, or else of the form, if it has been read."""
    asked = request.query_params.get("lang") or getattr(request.state, "lang", None)
    return Language.KO if asked == Language.KO else Language.EN
