"""Packs the release archive into the package, and takes the version from pom.xml."""

import os
import shutil
import subprocess
import tarfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

PROJECT = Path(__file__).resolve().parent.parent.parent.parent
POM = PROJECT / "pom.xml"
WORK = PROJECT / "target" / "python"

# The demo is the cohort on which the launcher records its classes.
PACKED = ("LICENSE", "conf/", "datasets/demo/", "jobs/", "lib/", "unshade.jar")


def version() -> str:
    if not POM.is_file():
        raise SystemExit(f"error: {POM} is missing; install from a wheel or a whole checkout")
    return ElementTree.parse(POM).findtext("{*}version", "")


def release_archive() -> Path:
    """Builds it first, unless Maven has just done so and is the caller."""
    if not os.environ.get("UNSHADE_ARCHIVE_IS_BUILT"):
        if not shutil.which("mvn"):
            raise SystemExit(
                "error: Maven was not found; install it and a JDK of version 17 or later "
                "to build Unshade, or install a wheel, which needs only the JDK"
            )
        shutil.rmtree(PROJECT / "target" / "lib", ignore_errors=True)
        quick = ["-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-Dexec.skip=true"]
        if subprocess.call(["mvn", *quick, "package", "assembly:single"], cwd=PROJECT):
            raise SystemExit("error: the build failed; it needs JDK 17 or later and Maven 3.8")
    return PROJECT / "target" / f"unshade-{version()}.tar.gz"


class BuildWithRelease(build_py):  # type: ignore[misc]
    def run(self) -> None:
        package = Path(self.build_lib) / "unshade"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        with tarfile.open(release_archive()) as archive:
            for member in archive:
                name = member.name.partition("/")[2].removeprefix("./")
                content = archive.extractfile(member) if name.startswith(PACKED) else None
                if content:
                    file = package / "release" / name
                    file.parent.mkdir(parents=True, exist_ok=True)
                    file.write_bytes(content.read())
                    file.chmod(member.mode)


VERSION = version()
WORK.mkdir(parents=True, exist_ok=True)
setup(
    version=VERSION,
    cmdclass={"build_py": BuildWithRelease},
    options={"build": {"build_base": str(WORK)}, "egg_info": {"egg_base": str(WORK)}},
)
