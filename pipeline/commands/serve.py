"""`coil serve`: the page in the browser."""

import os
import threading
import webbrowser
from contextlib import suppress

import click

from transfermatrix.errors import needs_extra


@click.command(short_help="Open the page in the browser.")
@click.option("--port", type=click.IntRange(0, 65535), help="Default: 8642, or any that is free. 0 takes a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int | None, no_browser: bool) -> None:
    """Check springs, design them and pick them from catalogs, on a page in the browser.

    It prints the page's address, and runs until Ctrl-C. Only this machine can reach the page, which needs no internet.
    """
    with needs_extra("web"):
        import plotly  # noqa: F401  # the page's charts are drawn by its script

        from transfermatrix.web.server import HOST, Server, listen

    listening, server = listen(port), Server()
    address = f"http://{HOST}:{listening.getsockname()[1]}/"
    click.echo(address)
    click.echo("The page is at that address. Ctrl-C stops it.", err=True)
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run([listening])
    if not server.warming.ready:
        os._exit(0)  # the compiler cannot be interrupted, and would crash if Python ended beneath it
