"""The package's two functions."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ContextManager, Generic, Iterable, TypeVar, overload

from ._command import FilePath, command_line
from ._errors import ScanError, UnshadeError, UnshadeWarning
from ._sharing import own_worker, shared_worker
from ._worker import Answer, Row, Worker

if TYPE_CHECKING:
    from nibabel import Nifti1Image
    from numpy.typing import NDArray

Image = TypeVar("Image")

_IMAGE_SETTINGS = ("mask", "weights", "exclude", "labels", "field", "reference")


@dataclass(frozen=True, eq=False)
class Result(Generic[Image]):
    """A corrected scan. Its images are arrays if the scan was one, and else NIfTI images."""

    image: Image
    """The corrected scan."""
    field: Image
    """The bias field. A series has one for all its volumes."""
    flags: list[str]
    """Reasons to look at the scan."""
    metrics: Row
    """The scan's row of the metrics table."""
    maps: dict[str, Image]
    """The other images that were asked for, such as "mask" with save_mask=True."""


@overload
def correct(
    image: FilePath, mask: Any = None, *, spacing: None = None, **settings: Any
) -> Result[Nifti1Image]: ...


@overload
def correct(
    image: NDArray[Any], mask: Any = None, *, spacing: float | Iterable[float], **settings: Any
) -> Result[NDArray[Any]]: ...


@overload
def correct(
    image: Any, mask: Any = None, *, spacing: Any = None, **settings: Any
) -> Result[Any]: ...


def correct(image: Any, mask: Any = None, *, spacing: Any = None, **settings: Any) -> Result[Any]:
    """Removes the bias field from one scan, with the voxels that `unshade correct` gives.

    image: a path, a nibabel image, or an array with its `spacing`.
    mask: where to fit the field, in any of those forms. By default the foreground is found.
    spacing: an array's voxel size in millimetres, in the order of its axes.
    settings: the command's flags with underscores, such as method="n4".

    Raises UnshadeError. Flags and warnings are issued as UnshadeWarning.
    """
    # Imported here, so that the command starts without NumPy.
    from . import _images

    scan = _images.scan_of(image, spacing)
    settings.update(mask=mask, save_field=True)
    with worker_for(settings) as worker, worker.subfolder() as folder:
        for role in _IMAGE_SETTINGS:
            if settings.get(role) is not None:
                placed = _images.on_grid_of(scan, settings[role], role)
                settings[role] = _images.file_of(placed, folder / role, role)
        source = _images.file_of(scan, folder / "image", "image")
        try:
            answer = correct_file(worker, source, folder / "out.nii", settings)
        except UnshadeError as error:
            raise type(error)(_without(folder, str(error))) from None
        images = {
            file.stem.removeprefix("out").removeprefix("_"): (
                _images.read_array(file, scan)
                if _images.is_array(image)
                else _images.read_image(file)
            )
            for file in folder.glob("out*.nii")
        }
    row = answer.rows[0]
    if Path(source).is_relative_to(folder):
        row["path"] = None
    if row["warnings"]:
        row["warnings"] = _without(folder, row["warnings"])
    warn(_without(folder, message) for message in answer.warnings)
    return Result(images.pop(""), images.pop("field"), flags_of(row), row, images)


def correct_cohort(
    inputs: FilePath | Iterable[FilePath], output: FilePath, **settings: Any
) -> list[Row]:
    """Runs `unshade correct` into an output folder, and returns the metrics table's rows.

    inputs: one or more files, folders, globs, manifests or BIDS datasets.
    settings: the command's flags with underscores, such as standardize=True.

    A scan that fails raises nothing: it gets a warning, and its row has the status "failed".
    The rows are those that this run writes into metrics.tsv. They are never read from that file,
    which the user may have edited.
    """
    arguments = command_line(inputs, output, settings)
    # A worker of its own leaves the shared one free, and gives Spark's memory back afterwards.
    with own_worker(bool(settings.get("verbose")), settings.get("master")) as worker:
        answer = worker.run(arguments)
    failures = [f"failed: {scan}: {error}" for scan, error in answer.failures]
    flags = [f"{row['id']}: {flag}" for row in answer.rows for flag in flags_of(row)]
    warn([*failures, *answer.warnings, *flags])
    return answer.rows


def worker_for(settings: dict[str, Any]) -> ContextManager[Worker]:
    """A JVM's log level is fixed at its start, so a verbose call needs a new one."""
    return own_worker(verbose=True) if settings.get("verbose") else shared_worker()


def correct_file(
    worker: Worker, scan: FilePath, output: FilePath, settings: dict[str, Any]
) -> Answer:
    """Corrects one scan into one file. The answer has its row."""
    answer = worker.run(command_line(scan, output, settings))
    if answer.failures:
        raise ScanError(answer.failures[0][1])
    return answer


def flags_of(row: Row) -> list[str]:
    return str(row["flags"]).split("\n") if row["flags"] else []


def warn(messages: Iterable[str]) -> None:
    """Warns of each once, at the line that called the caller."""
    for message in dict.fromkeys(messages):
        warnings.warn(message, UnshadeWarning, stacklevel=3)


def _without(folder: Path, message: str) -> str:
    """Without the temporary folders, which mean nothing to the user."""
    for role in ("image", *_IMAGE_SETTINGS):
        message = message.replace(f"{folder / role}{os.sep}", "")
    return message.replace(
        f"for the one output file {folder / 'out.nii'}; end the command with an output folder",
        "where one scan is expected; use unshade.correct_cohort",
    )
