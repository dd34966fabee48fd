import gc

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from transfermatrix.pipeline.cli import coil as command

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The libraries are imported by now. Their millions of objects stay, so the collector need not visit them again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def coil():
    """Run the command in this process. A traceback fails the test."""
    return lambda *words: CliRunner().invoke(command, [str(word) for word in words], catch_exceptions=False)
