"""The routes for programs. They return what the command prints with `--json`, and they are here to stay."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from ..design.methods import DEFAULT_METHOD
from . import openapi
from .bodies import checked, json_object
from .design_view import design_record
from .jobs import whole_reply
from .replies import Body, reply

router = APIRouter(prefix="/api", tags=["For programs"])


@router.post("/check", openapi_extra=openapi.of_check())
def check(body: Body) -> Response:
    """Judge one spring, as `coil check --json` does. The keys are the names of its options, with underscores."""
    found, _, units, _ = checked(json_object(body))
    return reply(found.to_dict(units))


@router.post("/design", openapi_extra=openapi.of_design())
async def design(
    request: Request,
    method: str = DEFAULT_METHOD,
    buckling_by: str = "network",
    seed: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    """Find the best spring for a sheet, as `coil design --json` does. Closing the connection ends the search."""
    settings = {"method": method, "buckling_by": buckling_by, "seed": seed}
    return await whole_reply(request, "design", design_record, settings)
