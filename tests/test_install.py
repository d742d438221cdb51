"""What the Makefile does on machines unlike this one. Nothing is downloaded."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.server import ROOT


@pytest.fixture
def make(tmp_path):
    """Run make in a folder of its own, with only this Python and the programs that a test adds."""
    shutil.copy(ROOT / "Makefile", tmp_path)
    shutil.copytree(ROOT / "requirements", tmp_path / "requirements")
    (tmp_path / "pyproject.toml").touch()
    (tmp_path / "bin").mkdir()
    for program in ("make", "sh", "touch"):
        (tmp_path / "bin" / program).symlink_to(shutil.which(program) or pytest.skip("no make"))

    def run(*arguments):
        variables = {"PATH": f"{tmp_path}/bin", "PIP_NO_INDEX": "1", "PIP_CONFIG_FILE": os.devnull}
        return subprocess.run(
            ["make", *arguments], cwd=tmp_path, env=variables, capture_output=True, text=True
        )

    return run


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


WITHOUT_VENV = 'case "$2" in *version_info*) echo 3.12 ;; *) exit 1 ;; esac'


@pytest.mark.parametrize(
    ("python", "advice"),
    [
        ("echo 3.15", "3.11 to 3.14"),
        ("echo 3.9", "3.11 to 3.14"),
        (WITHOUT_VENV, "python3.12-venv"),
    ],
)
def test_a_python_that_will_not_do_is_named_and_leaves_nothing(make, tmp_path, python, advice):
    script(tmp_path / "bin/python3", python)
    run = make("serve")
    assert run.returncode and advice in run.stderr
    assert not (tmp_path / ".venv").exists()


def test_a_half_made_venv_is_made_again_by_a_python_that_will_do(make, tmp_path):
    script(tmp_path / ".venv/bin/python", WITHOUT_VENV)
    script(tmp_path / "bin/python3", "echo 3.9")
    (tmp_path / "bin/python3.11").symlink_to(sys.executable)
    run = make("install")
    assert "No matching distribution" in run.stderr  # Its pip works, and has no index to ask.
    assert "safe to try again" in run.stderr
    assert not list(tmp_path.glob(".venv/*.installed"))


@pytest.mark.parametrize(("apt", "packages"), [(True, "slim"), (False, "wikipedia")])
def test_it_serves_without_apt_and_without_the_encoder_s_model(make, tmp_path, apt, packages):
    for program in ("apt-get", "dpkg-deb") * apt:
        script(tmp_path / "bin" / program, "")
    script(
        tmp_path / ".venv/bin/python", 'case "$2" in *lra.encoder*) exit 1 ;; *) echo 3.12 ;; esac'
    )
    script(tmp_path / ".venv/bin/lra", 'echo "ran $1"')
    said = make("serve").stdout
    assert f"Installing requirements/{packages}.txt" in said
    assert "Serving without the encoder" in said and said.endswith("ran serve\n")
    assert "Installing" not in make("serve").stdout
