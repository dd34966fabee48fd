"""`coil serve` as a process of its own."""

import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx

COIL = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()"]


@contextmanager
def serving(folder, **options):
    """Give the address of a server that runs in this folder. Ctrl-C must end it, and it must log no traceback."""
    log = folder / "server.log"
    with log.open("w") as errors:
        words = [*COIL, "serve", "--port", "0", "--no-browser"]
        process = subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, stderr=errors, text=True, **options)
    try:
        yield process.stdout.readline().strip()
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 0
        assert "Traceback" not in log.read_text()
    finally:
        process.kill()
        process.communicate()


def client_of(address):
    return httpx.Client(base_url=address, timeout=300, trust_env=False)


def wait_for_status(client, is_wanted):
    for _ in range(3000):
        if is_wanted(status := client.get("api/page/status").json()):
            return status
        time.sleep(0.1)
    raise AssertionError(f"The server's status stayed {status}.")
