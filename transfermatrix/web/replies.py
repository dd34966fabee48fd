"""A request's body, and answers and refusals as JSON."""

import json
from typing import Annotated, Any

from fastapi import Depends, Request, Response

from ..files import jsonable


async def _body(request: Request) -> bytes:
    return await request.body()


Body = Annotated[bytes, Depends(_body)]
"""A route that takes this need not be `async`, and so runs in one of the server's threads."""


def as_json(value: Any) -> str:
    """In ASCII, and with null for a number that is not finite."""
    return json.dumps(jsonable(value), separators=(",", ":"))


def reply(value: Any, status: int = 200) -> Response:
    return Response(as_json(value), status, media_type="application/json")


def refused(message: str, status: int) -> Response:
    return reply({"error": message, "fields": {}}, status)
