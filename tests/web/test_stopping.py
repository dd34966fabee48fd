import http.client
import subprocess
import sys
from signal import SIGINT
from urllib.parse import urlsplit

import pytest

# The compiler never ends here, and says when a request has come to wait for it.
SERVE = """
import sys, threading
from transfermatrix.pipeline.cli import main
from transfermatrix.solver.simd.compiled import _Kernel

def compile_for_ever(kernel, signature):
    if "warm_up" not in threading.current_thread().name:
        print("waiting", flush=True)
    threading.Event().wait()

_Kernel.compile = compile_for_ever
main()
"""
SPRING = '{"wire_diameter": 2, "mean_diameter": 16, "active_coils": 12, "free_length": 100}'


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_ends_the_server_while_a_request_waits_for_the_compiler(tmp_path):
    words = [sys.executable, "-c", SERVE, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(words, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            connection = http.client.HTTPConnection(urlsplit(server.stdout.readline().strip()).netloc)
            connection.request("POST", "/api/check", SPRING, {"Content-Type": "application/json"})
            assert server.stdout.readline() == "waiting\n"
            server.send_signal(SIGINT)
            assert "Traceback" not in server.communicate(timeout=60)[1]
            assert server.returncode == 0
            connection.close()
        finally:
            server.kill()
