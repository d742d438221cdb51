import pytest


@pytest.fixture(autouse=True)
def _own_assets(assets):
    """Every test here converts models."""
