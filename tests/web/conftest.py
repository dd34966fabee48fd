import pytest
from serving import client_of, serving, wait_for_status


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_folder):
    with serving(server_folder) as address:
        with client_of(address) as client:
            wait_for_status(client, lambda status: status["ready"])
        yield address


@pytest.fixture
def client(address):
    with client_of(address) as client:
        yield client
