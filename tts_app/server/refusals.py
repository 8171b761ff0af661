"""Every failure, in the shape of OpenAI's errors."""

import json
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from resources.errors import InputError
from resources.messages import Message

_TYPES = {
    401: "authentication_error",
    403: "permission_error",
    429: "rate_limit_error",
    500: "server_error",
}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "1"}}
_MAX_MESSAGE_CHARACTERS = 400


class ErrorDetail(BaseModel):
    message: str
    type: str
    param: str | None
    code: str


class ErrorReply(BaseModel):
    error: ErrorDetail


REFUSALS: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": ErrorReply, "description": "Refused. The message names the cause."}
}


class Refusal(InputError):
    """A reply that refuses a request. Its words go to other programs, so they are English."""

    def __init__(
        self, message: str | Message, code: str, *, param: str | None = None, status: int = 400
    ) -> None:
        super().__init__(message)
        self.code, self.param, self.status = code, param, status

    def response(self) -> Response:
        detail = {
            "message": str(self)[:_MAX_MESSAGE_CHARACTERS],
            "type": _TYPES.get(self.status, "invalid_request_error"),
            "param": self.param,
            "code": self.code,
        }
        # As ASCII, since a client's JSON can spell half of a surrogate pair.
        body = json.dumps({"error": detail})
        return Response(body, self.status, _HEADERS.get(self.status), "application/json")


async def refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, Refusal):
        return error.response()
    if isinstance(error, RequestValidationError):
        return _first_fault(error).response()
    if isinstance(error.__cause__, UnicodeDecodeError):
        advice = "the body is not UTF-8, and may be GBK; send it as UTF-8, or with \\u escapes"
        return Refusal(advice, "invalid_encoding").response()
    if isinstance(error, HTTPException):
        message = f"{error.detail.lower()}; /openapi.json lists what this server offers"
        response = Refusal(message, "invalid_request", status=error.status_code).response()
        response.headers.update(error.headers or {})
        return response
    return Refusal(str(error), "invalid_value").response()


def _first_fault(error: RequestValidationError) -> Refusal:
    fault = error.errors()[0]
    param = ".".join(map(str, fault["loc"][1:]))
    if fault["type"] == "json_invalid" or not param:
        advice = "the body must be a JSON object, sent with Content-Type: application/json"
        return Refusal(advice, "invalid_json")
    cause = fault["msg"].removeprefix("Value error, ")
    return Refusal(f"{param}: {cause[:1].lower()}{cause[1:]}", fault["type"], param=param)


HANDLED = (InputError, RequestValidationError, HTTPException)
