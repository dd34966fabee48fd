"""The routes of the page's view Tables, which may change with any release."""

from fastapi import APIRouter, Request, Response

from .jobs import streamed_reply
from .openapi import taking
from .table_request import TableRequest
from .table_view import table_file, table_row, table_view

router = APIRouter(prefix="/api/page", tags=["The page's own"])
UPLOADS = tuple(f"{router.prefix}/{path}" for path in ("table", "table/file", "table/row"))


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
