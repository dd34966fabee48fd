"""The server of the page: its routes and files behind the guard, on 127.0.0.1 alone."""

import asyncio
import os
import socket
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from types import FrameType

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse

from .. import __version__
from ..errors import InputError
from . import page_routes, routes
from .bodies import refusal
from .guard import Guard
from .replies import refused, reply
from .warming import Warming
from .words import plain_refusal
from .workers import BusyError, Workers

HOST, USUAL_PORT = "127.0.0.1", 8642
_LAST_SECONDS = 1  # that requests get to finish, after Ctrl-C
_STATIC = Path(__file__).parent / "static"
# Windows takes these from its registry, which may call a script plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def create_app(workers: Workers) -> FastAPI:
    # FastAPI's own pages about the routes load their scripts from the internet.
    app = FastAPI(title="coil", version=__version__, docs_url=None, redoc_url=None, redirect_slashes=False)
    app.state.workers, app.state.warming = workers, Warming(workers)
    app.add_middleware(Guard, uploads=page_routes.UPLOADS)
    app.include_router(routes.router)
    app.include_router(page_routes.router)

    # The files are listed here and now, so no request's path is ever looked up on the disk.
    served = {f"/static/{path.name}": path for path in _STATIC.iterdir() if path.suffix in _TYPES}
    served["/"] = _STATIC / "index.html"
    served["/static/plotly.min.js"] = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
    for address, path in served.items():
        app.add_route(address, _serving(path), ["GET"], include_in_schema=False)

    @app.exception_handler(InputError)
    def bad_input(request: Request, error: InputError) -> Response:
        if request.url.path.startswith(page_routes.router.prefix):
            return reply(plain_refusal(refusal(error)))
        return reply(refusal(error), 422)

    @app.exception_handler(BusyError)
    async def busy(request: Request, error: BusyError) -> Response:
        response = refused(str(error), 429)
        response.headers["Retry-After"] = "5"
        return response

    @app.exception_handler(RequestValidationError)
    def bad_query(request: Request, error: RequestValidationError) -> Response:
        first = error.errors()[0]
        return refused(f"{first['loc'][-1]} is {first['input']!r:.40}. {first['msg']}.", 422)

    @app.exception_handler(Exception)
    def failure(request: Request, error: Exception) -> Response:
        return refused("The server failed on this request. Its terminal says why.", 500)

    return app


def _serving(path: Path) -> Callable[[Request], Response]:
    return lambda request: FileResponse(path, media_type=_TYPES[path.suffix])


def listen(port: int | None) -> socket.socket:
    """Without a port it takes the usual one, or any that is free. So does a port of 0."""
    try:
        listening = socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(f"Cannot listen on port {port}: {cause}. Choose another --port, or leave it out.") from error
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # or each reply waits 40 ms for its last part
    return listening


class Server(uvicorn.Server):
    """`run([listening])` serves until Ctrl-C."""

    def __init__(self) -> None:
        self._workers = Workers()
        app = create_app(self._workers)
        self.warming: Warming = app.state.warming
        settings = {"log_level": "warning", "access_log": False, "lifespan": "off", "ws": "none"}
        super().__init__(uvicorn.Config(app, proxy_headers=False, **settings))  # type: ignore[arg-type]

    def run(self, sockets: list[socket.socket] | None = None) -> None:
        self.warming.start()
        try:
            super().run(sockets)
        finally:
            self._workers.close()

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """A design would keep its connection, and so the server, alive."""
        self._workers.close()
        super().handle_exit(sig, frame)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Uvicorn waits for every request. One may be waiting for the compiler, which cannot be interrupted."""
        asyncio.get_running_loop().call_later(_LAST_SECONDS, os._exit, 0)
        await super().shutdown(sockets)
