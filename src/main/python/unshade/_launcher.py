"""Finds the scripts that start Java, and is the `unshade` command."""

import os
import shutil
import signal
import sys
from pathlib import Path

from ._errors import WorkerError

_PACKAGE = Path(__file__).resolve().parent


def command(script: str) -> list[str]:
    """The words that run one of the scripts in jobs/, of the wheel or else of the checkout."""
    if os.name != "posix":
        raise WorkerError("Unshade needs Linux or macOS; on Windows, use WSL")
    # The scripts check this too, but only with a PATH that has the system's tools.
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which(os.path.join(java_home, "bin", "java") if java_home else "java"):
        where = f"in JAVA_HOME, {java_home}" if java_home else "on the PATH"
        raise WorkerError(
            f"Java was not found {where}; "
            "install a JDK of version 17 or later, or set JAVA_HOME to one"
        )
    home = _PACKAGE / "release"
    if not home.is_dir():
        home = _PACKAGE.parents[3]
    return [shutil.which("bash") or "/bin/bash", str(home / "jobs" / script)]


def environment() -> dict[str, str]:
    """This process's, with the system's tools at the end of the PATH."""
    return {**os.environ, "PATH": os.pathsep.join([*os.get_exec_path(), os.defpath])}


def main() -> None:
    try:
        words = command("unshade")
    except WorkerError as error:
        sys.exit(f"error: {error}")
    # Python ignores this signal, and the scripts would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execve(words[0], words + sys.argv[1:], environment())
