"""What the tests share."""

import subprocess
import sys
import textwrap
import time
from pathlib import Path

import numpy as np

PROJECT = Path(__file__).resolve().parents[3]
DEMO = PROJECT / "datasets" / "demo"

# Only ends a test that hangs.
PATIENCE = 300


def unshade_command(*arguments, **options):
    words = [Path(sys.executable).with_name("unshade"), *arguments]
    return subprocess.run(words, capture_output=True, text=True, timeout=PATIENCE, **options)


def python(script, *arguments):
    """The words that run a script in a new Python, which has imported unshade."""
    return [sys.executable, "-c", "import os, sys, unshade\n" + textwrap.dedent(script), *arguments]


def voxels(image):
    return np.asarray(getattr(image, "dataobj", image))


def assert_same(actual, wanted):
    """Of images or arrays: the same shape, type and values."""
    np.testing.assert_array_equal(voxels(actual), voxels(wanted))
    assert (actual.shape, voxels(actual).dtype) == (wanted.shape, voxels(wanted).dtype)


def workers(temporary):
    """The ids of the Java workers whose temporary folders are in this one."""
    listed = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,args="], text=True)
    mark = f"-Djava.io.tmpdir={temporary}/unshade-"
    return [int(line.split()[0]) for line in listed.splitlines() if mark in line]


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
