"""The page's own routes, which may change with any release.

A bad value is an everyday thing while one types. So here the server answers it with status 200 and an `error`, which a
browser does not log as a failure.
"""

import threading
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response

from ..errors import InputError
from ..reports.page import report
from ..schema import Strict, parse
from ..sheets.sheet import Sheet
from ..sheets.toml_text import with_comments
from .bodies import Checked, checked, json_object, refusal, sheet_in, sheet_of, text_in, upload_of
from .check_view import check_view, restated
from .design_view import design_view
from .field_texts import converted, entries_of, profile_in
from .forms import page_data
from .jobs import streamed_reply
from .map_view import map_view
from .openapi import taking
from .plotly_charts import charts_view
from .replies import Body, as_json, reply
from .scene_view import TRAVEL, scene_view
from .table_request import TableRequest
from .table_view import table_file, table_row, table_view

router = APIRouter(prefix="/api/page", tags=["The page's own"])
UPLOADS = tuple(f"{router.prefix}/{path}" for path in ("table", "table/file", "table/row"))

_SPRING, _SHEET = taking("A spring, as for /api/check."), taking("A sheet, as for /api/design.")
_DRAWING = threading.Lock()  # a report changes Matplotlib's settings while it is drawn


@dataclass(frozen=True)
class _Conversion(Strict):
    fields: dict[str, Any]
    units: Literal["si", "us"]
    to: Literal["si", "us"]


@dataclass(frozen=True)
class _File(Strict):
    """`content` is Base64."""

    name: str
    content: str
    units: Literal["si", "us"] = "si"


@dataclass(frozen=True)
class _Saving(Strict):
    """`source` is the text that the sheet was loaded from."""

    sheet: dict[str, Any]
    source: str = ""


@lru_cache(maxsize=16)
def _checked(body: bytes) -> Checked:
    """The page asks for several views of each spring."""
    return checked(json_object(body))


@cache
def _page_data() -> str:
    return as_json(page_data())


@router.get("/forms")
def forms() -> Response:
    """The fields, the examples and the limits."""
    return Response(_page_data(), media_type="application/json")


@router.get("/status")
async def status(request: Request) -> Response:
    """Whether the solvers are compiling or ready, and how many jobs are running."""
    state = request.app.state
    return reply({"compiling": state.warming.compiling, "ready": state.warming.ready, **state.workers.running()})


@router.post("/check", openapi_extra=_SPRING)
def judgement(body: Body) -> Response:
    """The judgement of a spring in words, with its rules and figures."""
    return reply(check_view(_checked(body)))


@router.post("/restate", openapi_extra=_SPRING)
def restate(body: Body) -> Response:
    """The other ways to give its sizes and its working points."""
    return reply({"ways": restated(json_object(body))})


@router.post("/charts", openapi_extra=_SPRING)
def charts(body: Body) -> Response:
    """Its charts, as Plotly takes them."""
    return reply(charts_view(_checked(body)))


@router.post("/scene", openapi_extra=_SPRING)
def scene(
    body: Body,
    shown: str = TRAVEL,
    share: Annotated[float | None, Query(ge=0, le=1)] = None,
    point: Annotated[int, Query(ge=1, le=2)] = 2,
) -> Response:
    """Its wire in space, at a share of its travel, at a working point or in a mode."""
    return reply(scene_view(_checked(body), shown, share, point))


@router.post("/map", openapi_extra=_SPRING)
def neighbours(body: Body) -> Response:
    """The first rule that each of 10 000 neighbouring springs breaks, by the networks. Its load may be past solid."""
    return reply(map_view(checked(json_object(body), judged=False)))


@router.post("/report", openapi_extra=_SPRING)
def spring_report(body: Body) -> Response:
    """Its report."""
    found, _, units, _ = _checked(body)
    with _DRAWING:
        return reply({"report": report(found, units=units)})


@router.post("/convert", openapi_extra=taking(_Conversion))
def convert(body: Body) -> Response:
    """The fields of a spring or a sheet in the other units."""
    asked = parse(_Conversion, json_object(body), "The request")
    return reply({"fields": converted(asked.fields, asked.units, asked.to) | {"units": asked.to}})


@router.post("/profile", openapi_extra=taking(_File))
def profile(body: Body) -> Response:
    """A profile's file of any format, as text for its field."""
    asked = parse(_File, json_object(body), "The request")
    text, warnings = profile_in(upload_of(asked.name, asked.content), asked.units, asked.units)
    return reply({"profile": text, "warnings": warnings})


@router.post("/sheet", openapi_extra=_SHEET)
def sheet(body: Body) -> Response:
    """A sheet, checked, as entries."""
    return reply({"entries": entries_of(sheet_in(body))})


@router.post("/load", openapi_extra=_SHEET)
def load(body: Body) -> Response:
    """A sheet's file as entries, and as its `source` if it has comments. An error is worded as the file is."""
    try:
        sheet, text = sheet_in(body), text_in(body)
    except InputError as error:
        return reply(refusal(error))
    read = {"entries": entries_of(sheet), "warnings": sheet._warnings}
    return reply(read | ({"source": text} if "#" in text and not text.lstrip().startswith("{") else {}))


@router.post("/save", openapi_extra=taking(_Saving))
def save(body: Body) -> Response:
    """A sheet as TOML, with the comments of its source."""
    asked = parse(_Saving, json_object(body), "The request")
    text = sheet_of(asked.sheet).to_toml()
    if asked.source:
        text = with_comments(text, asked.source, lambda text: Sheet.from_toml(text).to_toml())
    return reply({"toml": text})


@router.post("/design", openapi_extra=_SHEET)
async def design_steps(request: Request) -> Response:
    """The steps of a design, then its view, then its report: one JSON object on each line."""
    return await streamed_reply(request, "design", design_view)


@router.post("/table", openapi_extra=taking(TableRequest))
async def table(request: Request) -> Response:
    """How a table's columns were read, then its progress, then its results: one JSON object on each line."""
    return await streamed_reply(request, "table", table_view)


@router.post("/table/file", openapi_extra=taking(TableRequest))
async def file_of_table(request: Request) -> Response:
    """The same, ending with the file that `--output` would write."""
    return await streamed_reply(request, "table", table_file)


@router.post("/table/row", openapi_extra=taking(TableRequest))
async def row_of_table(request: Request) -> Response:
    """The same, ending with the fields of Check for one row."""
    return await streamed_reply(request, "table", table_row)
