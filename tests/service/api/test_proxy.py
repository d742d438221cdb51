import pytest

from tests.server import ADMIN, serving


def test_a_location_is_below_the_proxy_s_path(own_data):
    with serving(own_data, admin_key="admin") as client:
        headers = ADMIN | {"X-Forwarded-Prefix": "/tools/lra/"}
        job = client.post("/jobs/remove", json={"name": "none"}, headers=headers)
    assert job.headers["Location"] == f"/tools/lra/jobs/{job.json()['id']}"


@pytest.mark.parametrize(
    ("prefix", "location"),
    [("/lra", "/lra/docs?a=1"), ("//example.org", None), ("/\\example.org", None), ("x:", None)],
)
def test_a_redirect_is_too_and_never_leaves_the_site(client, prefix, location):
    response = client.get("/docs/?a=1", headers={"X-Forwarded-Prefix": prefix})
    assert response.headers["Location"] == (location or client.base_url.join("/docs?a=1"))
