import json

import pytest


@pytest.fixture
def check(coil, tmp_path):
    """Check a table that is given as text, bytes or a path. The result also has the `rows` of its JSON."""

    def run(content, *options, name="springs.csv"):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        result = coil("check", path, "--json", *options)
        result.rows = json.loads(result.stdout or "[]", parse_constant=pytest.fail)
        return result

    return run
