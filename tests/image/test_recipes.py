"""What can be checked of the Dockerfile and the compose file without an engine. run.sh has one."""

import re

import yaml

from tests.server import ROOT

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def test_the_classic_builder_can_read_the_dockerfile():
    only_buildkit = r"(?m)^# ?syntax|^RUN --|^(?:COPY|ADD) .*--(?!from|chown)\w+|<<"
    assert re.findall(only_buildkit, (ROOT / "Dockerfile").read_text()) == []


def test_no_service_runs_an_old_image():
    assert {service.get("pull_policy") for service in SERVICES.values()} == {"build"}


def test_no_service_fills_the_volume_beside_one_that_needs_it():
    for name in SERVICES["cluster"]["depends_on"]:
        assert [mount["volume"] for mount in SERVICES[name]["volumes"]] == [{"nocopy": True}]


def test_the_documented_command_names_all_that_ctrl_c_must_stop():
    whole = " ".join(["up cluster", *SERVICES["cluster"]["depends_on"]])
    pages = [ROOT / "docker-compose.yml", ROOT / "README.md", *ROOT.glob("docs/*.md")]
    text = "".join(page.read_text("utf-8") for page in pages)
    assert text.count("up cluster") == text.count(whole) > 0
