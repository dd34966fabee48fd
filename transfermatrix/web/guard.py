"""What every request passes first: it must come from this machine's own page or programs, and be of a sane size.

Any site that the user visits can send requests to 127.0.0.1. It gives itself away by its `Origin`, or, if it has made
its own name point here, by its `Host`.
"""

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from . import limits
from .replies import refused

_NAMES = ("127.0.0.1", "localhost")
_HEADERS = {
    # Plotly and the reports set styles inline. Nothing may come from, or go to, another address.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


class Guard:
    """`uploads` are the routes that take a file."""

    def __init__(self, app: ASGIApp, uploads: tuple[str, ...]) -> None:
        self.app, self.uploads = app, uploads

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if stranger := _stranger(scope):
            return await refused(stranger, 403)(scope, receive, send_with_headers)

        takes_file = scope["path"] in self.uploads
        body = await _body(scope, receive, limits.BODY_WITH_UPLOAD if takes_file else limits.BODY)
        if body is None:
            what, limit = ("file", limits.UPLOAD) if takes_file else ("request", limits.BODY)
            return await refused(too_large(what, limit), 413)(scope, receive, send_with_headers)

        unread: list[Message] = [{"type": "http.request", "body": body}]

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        await self.app(scope, receive_again, send_with_headers)


def too_large(what: str, limit: int) -> str:
    return f"The {what} is larger than the limit of {limit // limits.MEGABYTE} MB. The command coil takes larger ones."


def _stranger(scope: Scope) -> str | None:
    """Why a request is not from this server's own address, if it is not."""
    headers, port = Headers(scope=scope), scope["server"][1]
    hosts = [f"{name}:{port}" for name in _NAMES] + (list(_NAMES) if port == 80 else [])
    origins = [f"http://{host}" for host in hosts]
    for name, given, allowed in (
        ("Host", headers.getlist("host") or [""], hosts),
        ("Origin", headers.getlist("origin"), origins),
    ):
        for value in given:
            if value.lower() not in allowed:
                return f"{name} {value!r:.80} is not this server's. It answers only at {origins[0]}/."
    return None


async def _body(scope: Scope, receive: Receive, limit: int) -> bytes | None:
    """None as soon as it is known to be past the limit."""
    stated = Headers(scope=scope).get("content-length", "0")
    if int(stated) > limit:
        return None
    body = bytearray()
    while True:
        message = await receive()
        body += message.get("body", b"")
        if len(body) > limit:
            return None
        if not message.get("more_body"):
            return bytes(body)
