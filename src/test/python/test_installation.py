"""The wheel and its command, on machines unlike the one that built them."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import unshade
from support import PATIENCE, PROJECT, python, unshade_command

PACKAGE = Path(unshade.__file__).parent


def test_the_package_and_its_command_have_the_poms_version():
    version = ElementTree.parse(PROJECT / "pom.xml").findtext("{*}version")

    assert not PACKAGE.is_relative_to(PROJECT)
    assert (PACKAGE / "py.typed").is_file()
    assert unshade.__version__ == version
    assert unshade_command("--version").stdout == f"unshade {version}\n"


def test_the_command_gives_its_exit_code_and_writes_nothing_into_the_package(expected, tmp_path):
    done = unshade_command("correct", tmp_path / "absent", tmp_path / "out")

    assert (done.returncode, done.stderr[:7]) == (2, "error: ")
    assert not list(PACKAGE.rglob("*.jsa"))


@pytest.mark.parametrize("java", ["not on the PATH", "not in JAVA_HOME", "too old"])
def test_a_missing_jdk_is_named(scan, tmp_path, java):
    environment = {"PATH": str(tmp_path)}
    if java != "not on the PATH":
        environment["JAVA_HOME"] = str(tmp_path)
    if java == "too old":
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / "java").touch(0o755)
        (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"\n')
    cause = "is Java 11.0.2" if java == "too old" else "Java was not found"

    command = unshade_command("--version", env=environment)
    call = subprocess.run(
        python("unshade.correct(sys.argv[1])", scan),
        env=environment, capture_output=True, text=True, timeout=PATIENCE,
    )

    assert command.returncode == 1
    assert "WorkerError" in call.stderr
    for said in command.stderr, call.stderr.splitlines()[-1]:
        assert cause in said and "install a JDK of version 17 or later" in said


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can take another uid")
def test_a_user_with_no_home_runs_a_read_only_installation(scan):
    with tempfile.TemporaryDirectory(prefix="read only ") as folder:
        os.chmod(folder, 0o755)
        shutil.copytree(PACKAGE, f"{folder}/unshade")
        script = "print(unshade.__file__, unshade.correct(sys.argv[1]).metrics['status'])"

        printed = subprocess.check_output(
            python(script, shutil.copy(scan, folder)),
            executable=os.path.realpath(sys.executable),
            env={"PATH": os.environ["PATH"], "PYTHONPATH": folder, "HOME": "/nonexistent"},
            cwd="/", user=54321, group=54321, extra_groups=[], text=True, timeout=PATIENCE,
        )

        assert printed == f"{folder}/unshade/__init__.py done\n"


@pytest.mark.skipif(not (PROJECT / ".git").exists(), reason="the project is not a git repository")
def test_it_installs_from_a_git_url(scan, tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-cache-dir"]
    url = f"git+{PROJECT.as_uri()}#subdirectory=src/main/python"
    script = "print(unshade.__file__, unshade.correct(sys.argv[1]).metrics['status'])"

    subprocess.run([*pip, "--no-build-isolation", "--target", tmp_path, url], check=True)

    printed = subprocess.check_output(
        python(script, scan), env={**os.environ, "PYTHONPATH": str(tmp_path)}, text=True
    )
    assert printed == f"{tmp_path}/unshade/__init__.py done\n"
    assert (tmp_path / "bin" / "unshade").is_file()
