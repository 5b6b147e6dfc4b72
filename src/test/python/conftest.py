"""These tests are of the installed package, and compare it with its own command."""

import os

import nibabel
import pytest

from support import DEMO, unshade_command

# Else nipype asks a server for its latest version.
os.environ["NO_ET"] = os.environ["NIPYPE_NO_ET"] = "1"


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::unshade.UnshadeWarning")


@pytest.fixture(scope="session")
def scan():
    return DEMO / "images" / "sub-001_T1w.nii.gz"


@pytest.fixture(scope="session")
def by_command(tmp_path_factory):
    """Gives the corrected image and the field that the command writes for a file."""

    def run(file, *flags):
        folder = tmp_path_factory.mktemp("command")
        done = unshade_command("correct", file, folder / "out.nii", "--save-field", *flags)
        assert done.returncode == 0, done.stderr
        return nibabel.load(folder / "out.nii"), nibabel.load(folder / "out_field.nii")

    return run


@pytest.fixture(scope="session")
def expected(scan, by_command):
    return by_command(scan)
