"""A job as a reply: whole at its end, or line by line as it goes. It is ended when its client goes away."""

import asyncio
from collections.abc import AsyncIterator, Callable
from typing import Any

from starlette.requests import Request
from starlette.responses import Response, StreamingResponse
from starlette.types import Receive, Scope, Send

from .replies import as_json, refused, reply
from .words import plain_refusal
from .workers import Job, Message, Workers

_POLL = 0.1  # in seconds


async def _messages(job: Job, request: Request) -> AsyncIterator[Message]:
    while not await request.is_disconnected():
        if message := await asyncio.to_thread(job.next_message, _POLL):
            yield message
            if message.status:
                return


async def whole_reply(request: Request, sort: str, function: Callable[..., Any], *more: Any) -> Response:
    """The job takes the request's body, and any `more` arguments."""
    workers: Workers = request.app.state.workers
    job = workers.start(sort, function, await request.body(), *more)
    try:
        async for message in _messages(job, request):
            if message.status:
                return reply(message.content, message.status)
        return refused("The client has gone.", 400)
    finally:
        job.close()


async def streamed_reply(request: Request, sort: str, function: Callable[..., Any]) -> Response:
    """One JSON object on each line. The last has the `result`, or an `error`."""
    workers: Workers = request.app.state.workers
    job = workers.start(sort, function, await request.body())

    async def lines() -> AsyncIterator[str]:
        async for content, status in _messages(job, request):
            line = content if status is None else {"result": content} if status == 200 else plain_refusal(content)
            yield as_json(line) + "\n"

    return _Stream(lines(), job)


class _Stream(StreamingResponse):
    def __init__(self, lines: AsyncIterator[str], job: Job) -> None:
        super().__init__(lines, media_type="application/x-ndjson")
        self._job = job

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._job.close()
