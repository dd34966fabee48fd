"""The page's own routes, which may change with any release.

A bad value is an everyday thing while one types. So these answer it with status 200 and an `error`, which a browser
does not log as a failure.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from starlette.concurrency import run_in_threadpool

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
from .replies import as_json, reply
from .scene_view import TRAVEL, scene_view
from .words import plain_refusal

router = APIRouter(prefix="/api/page", tags=["The page's own"])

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


async def _answer(request: Request, work: Callable[[bytes], Any]) -> Response:
    def answer(body: bytes) -> Response:
        try:
            return reply(work(body))
        except InputError as error:
            return reply(plain_refusal(refusal(error)))

    return await run_in_threadpool(answer, await request.body())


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
async def judgement(request: Request) -> Response:
    """The judgement of a spring in words, with its rules and figures."""
    return await _answer(request, lambda body: check_view(_checked(body)))


@router.post("/restate", openapi_extra=_SPRING)
async def restate(request: Request) -> Response:
    """The other ways to give its sizes and its working points."""
    return await _answer(request, lambda body: {"ways": restated(json_object(body))})


@router.post("/charts", openapi_extra=_SPRING)
async def charts(request: Request) -> Response:
    """Its charts, as Plotly takes them."""
    return await _answer(request, lambda body: charts_view(_checked(body)))


@router.post("/scene", openapi_extra=_SPRING)
async def scene(
    request: Request,
    shown: str = TRAVEL,
    share: Annotated[float | None, Query(ge=0, le=1)] = None,
    point: Annotated[int, Query(ge=1, le=2)] = 2,
) -> Response:
    """Its wire in space, at a share of its travel, at a working point or in a mode."""
    return await _answer(request, lambda body: scene_view(_checked(body), shown, share, point))


@router.post("/map", openapi_extra=_SPRING)
async def neighbours(request: Request) -> Response:
    """The first rule that each of 10 000 neighbouring springs breaks, by the networks. Its load may be past solid."""
    return await _answer(request, lambda body: map_view(checked(json_object(body), judged=False)))


@router.post("/report", openapi_extra=_SPRING)
async def spring_report(request: Request) -> Response:
    """Its report."""

    def work(body: bytes) -> dict[str, str]:
        found, _, units, _ = _checked(body)
        with _DRAWING:
            return {"report": report(found, units=units)}

    return await _answer(request, work)


@router.post("/convert", openapi_extra=taking(_Conversion))
async def convert(request: Request) -> Response:
    """The fields of a spring or a sheet in the other units."""

    def work(body: bytes) -> dict[str, Any]:
        asked = parse(_Conversion, json_object(body), "The request")
        return {"fields": converted(asked.fields, asked.units, asked.to) | {"units": asked.to}}

    return await _answer(request, work)


@router.post("/profile", openapi_extra=taking(_File))
async def profile(request: Request) -> Response:
    """A profile's file of any format, as text for its field."""

    def work(body: bytes) -> dict[str, Any]:
        asked = parse(_File, json_object(body), "The request")
        text, warnings = profile_in(upload_of(asked.name, asked.content), asked.units, asked.units)
        return {"profile": text, "warnings": warnings}

    return await _answer(request, work)


@router.post("/sheet", openapi_extra=_SHEET)
async def sheet(request: Request) -> Response:
    """A sheet, checked, as entries."""
    return await _answer(request, lambda body: {"entries": entries_of(sheet_in(body))})


@router.post("/load", openapi_extra=_SHEET)
async def load(request: Request) -> Response:
    """A sheet's file as entries, and as its `source` if it has comments. An error is worded as the file is."""

    def work(body: bytes) -> dict[str, Any]:
        try:
            sheet, text = sheet_in(body), text_in(body)
        except InputError as error:
            return refusal(error)
        read = {"entries": entries_of(sheet), "warnings": sheet._warnings}
        return read | ({"source": text} if "#" in text and not text.lstrip().startswith("{") else {})

    return await _answer(request, work)


@router.post("/save", openapi_extra=taking(_Saving))
async def save(request: Request) -> Response:
    """A sheet as TOML, with the comments of its source."""

    def work(body: bytes) -> dict[str, Any]:
        asked = parse(_Saving, json_object(body), "The request")
        text = sheet_of(asked.sheet).to_toml()
        if asked.source:
            text = with_comments(text, asked.source, lambda text: Sheet.from_toml(text).to_toml())
        return {"toml": text}

    return await _answer(request, work)


@router.post("/design", openapi_extra=_SHEET)
async def design_steps(request: Request) -> Response:
    """The steps of a design, then its view, then its report: one JSON object on each line."""
    return await streamed_reply(request, "design", design_view)
