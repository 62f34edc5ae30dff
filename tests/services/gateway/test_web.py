"""Browsers, proxies and GIS programs."""

import numpy as np
import pytest
import rasterio
from api_user import PEAKS_CSV, job_of, refusal

from damrisk_services.contract.edge import OutputFile
from damrisk_services.settings import network

FORWARDED = {
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "owner.example",
    "X-Forwarded-Prefix": "/tools/damrisk",
}
PUBLIC = "https://owner.example/tools/damrisk"


@pytest.fixture
def result_file(user, backend):
    """Stores a file among the outputs of a job, and returns its signed link."""
    job, key = job_of(user.execute()), backend.keys.of_token(user.token)

    def store(name, content):
        path = backend.archive.save_output(job, OutputFile(name, content))
        return str(user.base_url.join(f"{path}?{key.sign(path, 10**11)}"))

    return store


@pytest.mark.parametrize(
    ("asked", "status", "content"),
    [
        ("bytes=2-4", 206, b"234"),
        ("bytes=7-", 206, b"789"),
        ("bytes=-2", 206, b"89"),
        ("bytes=-99", 206, b"0123456789"),
        ("bytes=8-16383", 206, b"89"),
        ("bytes=0-1,4-5", 200, b"0123456789"),
        ("lines=1-2", 200, b"0123456789"),
    ],
)
def test_a_result_file_comes_in_ranges(result_file, stranger, asked, status, content):
    response = stranger.get(result_file("a.tif", b"0123456789"), headers={"Range": asked})
    assert (response.status_code, response.content) == (status, content)


def test_a_file_states_its_size_and_version(result_file, stranger):
    link = result_file("a.tif", b"0123456789")
    head = stranger.head(link).headers
    assert (head["Content-Length"], head["Accept-Ranges"]) == ("10", "bytes")
    assert stranger.get(link, headers={"If-None-Match": head["ETag"]}).status_code == 304
    beyond = stranger.get(link, headers={"Range": "bytes=10-"})
    assert (beyond.status_code, beyond.headers["Content-Range"]) == (416, "bytes */10")


def test_gdal_reads_a_window_of_a_geotiff_by_its_signed_link(result_file, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    depth = np.random.default_rng(1).random((1, 600, 600), dtype="float32")
    place = {"crs": "EPSG:2056", "transform": rasterio.Affine(5, 0, 2.6e6, 0, -5, 1.2e6)}
    shape = {"width": 600, "height": 600, "count": 1, "dtype": "float32", "tiled": True}
    with rasterio.open(tmp_path / "depth.tif", "w", **place, **shape) as file:
        file.write(depth)
    link = result_file("depth.tif", (tmp_path / "depth.tif").read_bytes())
    with rasterio.open(f"/vsicurl/{link}") as file:
        assert (file.read(window=((550, 560), (530, 540))) == depth[:, 550:560, 530:540]).all()


def test_nothing_that_is_stored_may_run_a_script(user, result_file):
    script = b"<script>alert(1)</script>"
    links = [result_file("report.html", script), user.upload("a.svg", script)]
    links += [download["href"] for download in user.execute().json()["downloads"]]
    raw = user.frequency(response="raw", outputs={"parameter_sets": {}})
    for response in (raw, *map(user.get, links)):
        policy = response.headers["Content-Security-Policy"]
        assert response.status_code == 200
        assert policy.startswith("sandbox") and "script" not in policy and "origin" not in policy
        assert response.headers["X-Content-Type-Options"] == "nosniff"


def test_only_a_configured_origin_may_call_from_a_browser(user, stranger):
    ours = {"Origin": "https://gis.example", "Sec-Fetch-Site": "cross-site"}
    asking = {"Access-Control-Request-Headers": "authorization,prefer"}
    preflight = stranger.options("/processes/gate-availability/execution", headers=ours | asking)
    assert preflight.status_code == 200
    assert preflight.headers["Access-Control-Allow-Headers"] == "authorization,prefer"
    for response in (user.execute(headers=ours), stranger.get("/jobs", headers=ours)):
        assert response.headers["Access-Control-Allow-Origin"] == "https://gis.example"
        assert "Location" in response.headers["Access-Control-Expose-Headers"]
    foreign = user.execute(headers=ours | {"Origin": "https://other.example"})
    assert "DAMRISK_CORS_ORIGINS" in refusal(foreign, 403)
    assert "Access-Control-Allow-Origin" not in foreign.headers


@pytest.mark.parametrize("passed_on", ["", "/tools/damrisk"], ids=["stripped", "passed-on"])
@pytest.mark.parametrize("told_by", ["headers", "setting"])
def test_links_lead_back_through_a_proxy_with_a_prefix(new_user, told_by, passed_on):
    user = new_user(public_url=PUBLIC) if told_by == "setting" else new_user()
    user.headers.update(FORWARDED if told_by == "headers" else {})
    user.base_url = user.base_url.join(passed_on)
    upload = user.upload("peaks.csv", PEAKS_CSV)
    done = user.frequency({"href": upload})
    assert user.get("/api").json()["servers"] == [{"url": PUBLIC}]
    links = [upload, done.links["monitor"]["url"]]
    for listed in (done.json()["downloads"], user.get("/").json()["links"]):
        links += [link["href"] for link in listed]
    for href in links:
        assert href.startswith(f"{PUBLIC}/")
        no_key = {"Authorization": ""} if "signature" in href else {}
        assert user.get(href.removeprefix(PUBLIC), headers=no_key).status_code == 200, href


def test_a_prefix_may_have_the_name_of_a_route(new_user):
    user = new_user(public_url="https://owner.example/api")
    assert "openapi" in user.get("/api").json().keys() & user.get("/api/api").json().keys()
    assert "links" in user.get("/api/").json()


def test_links_keep_the_host_that_was_called(stranger):
    links = stranger.get("/", headers={"Host": "dam_gateway:8000"}).json()["links"]
    assert links[0]["href"] == "http://dam_gateway:8000/"
    assert "host" in refusal(stranger.get("/", headers={"Host": "a b"}))


def test_only_a_trusted_proxy_is_believed(new_user):
    user = new_user(trusted_proxies=(network("192.0.2.0/24"),))
    assert "owner.example" not in user.get("/", headers=FORWARDED).text
