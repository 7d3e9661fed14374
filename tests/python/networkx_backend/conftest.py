from importlib import metadata

import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: in the tests that are imported from NetworkX")


@pytest.fixture(autouse=True, scope="session")
def installed_backend():
    """NetworkX finds a backend only by the entry points of an installed package."""
    try:
        groups = {entry.group for entry in metadata.distribution("faircut").entry_points}
    except metadata.PackageNotFoundError:
        pytest.skip("faircut is imported from its source, and is not installed")
    missing = {"networkx.backends", "networkx.backend_info"} - groups
    assert not missing, f"faircut is installed without the entry points {missing}"
