"""Answers and refusals as JSON."""

import json
from typing import Any

from starlette.responses import Response

from ..files import jsonable


def as_json(value: Any) -> str:
    """In ASCII, and with null for a number that is not finite."""
    return json.dumps(jsonable(value), separators=(",", ":"))


def reply(value: Any, status: int = 200) -> Response:
    return Response(as_json(value), status, media_type="application/json")


def refused(message: str, status: int) -> Response:
    return reply({"error": message, "fields": {}}, status)
