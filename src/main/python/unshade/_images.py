"""Hands arrays and nibabel images to the worker as NIfTI files, with their values unchanged."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import nibabel
import numpy as np
from nibabel.filebasedimages import ImageFileError
from nibabel.filename_parser import splitext_addext
from nibabel.spatialimages import HeaderDataError, SpatialImage
from numpy.typing import NDArray

from ._command import is_path
from ._errors import UsageError

_LONGEST_NIFTI1_AXIS = 32767


def is_array(value: object) -> bool:
    return not is_path(value) and not isinstance(value, SpatialImage)


def scan_of(image: Any, spacing: Any) -> Any:
    """The path or the nibabel image itself, or an array as an image whose axes run along RAS."""
    if not is_array(image):
        if spacing is not None:
            raise UsageError("spacing cannot act on an image that has a header; leave it out")
        return image
    voxels = _voxels(image, "image")
    # PyTorch's order would pass for a series of thin slabs, and get a wrong field.
    if voxels.ndim > 3 and voxels.shape[0] < min(voxels.shape[1:]):
        raise UsageError(
            f"the image has the shape {voxels.shape}, which seems to begin with channels; "
            "put the three spatial axes first, or give a nibabel image if they are"
        )
    return _nifti(voxels, np.diag([*_steps(spacing, voxels.ndim), 1]))


def on_grid_of(scan: Any, value: Any, role: str) -> Any:
    """The path or the nibabel image itself, or an array as an image on the scan's grid."""
    if not is_array(value):
        return value
    voxels = _voxels(value, role)
    if is_path(scan):
        try:
            scan = nibabel.load(os.fsdecode(scan))
        except (ImageFileError, HeaderDataError, OSError, EOFError) as error:
            raise UsageError(
                f"the {role} is an array, and nibabel cannot read the grid that it lies on "
                f"({error}); check the scan's path, or give the {role} as a file"
            ) from None
    if voxels.shape not in (scan.shape, scan.shape[:3]):
        raise UsageError(
            f"the {role} has the shape {voxels.shape}, and the scan {scan.shape}; "
            "give it on the scan's grid, or as a nibabel image"
        )
    return _nifti(voxels, scan.affine, scan.header)


def file_of(image: Any, folder: Path, role: str) -> str:
    """A file that holds the image, written into a new folder if need be.

    It has the name of the image's own file, since names tell contrasts and quantitative maps.
    """
    if is_path(image):
        return os.fsdecode(image)
    own: str | None = image.get_filename()
    if own and _is_as_loaded(image, own):
        return os.path.abspath(own)
    stem = splitext_addext(os.path.basename(own))[0] if own else role
    file = folder / f"{stem}.nii"
    folder.mkdir()
    _nifti(_voxels(image.dataobj, role), image.affine, image.header).to_filename(file)
    return str(file)


def read_image(file: Path) -> Any:
    """Wholly in memory, so that the file can go."""
    stored = nibabel.load(file, mmap=False)
    return type(stored)(np.asarray(stored.dataobj), stored.affine, stored.header)


def read_array(file: Path, scan: Any) -> NDArray[Any]:
    """In the scan's shape, or in that of one volume where a series shares it."""
    voxels = np.asarray(read_image(file).dataobj)
    return voxels.reshape(scan.shape if voxels.size == np.prod(scan.shape) else scan.shape[:3])


def _is_as_loaded(image: Any, file: str) -> bool:
    """Whether it equals its file, in a format that nibabel and Unshade read alike."""
    if not isinstance(image, (nibabel.Nifti1Pair, nibabel.MGHImage)):
        return False
    source = getattr(image.dataobj, "file_like", None)
    if not is_path(source) or source != file:
        return False
    stored = nibabel.load(file)
    return (
        stored.header == image.header
        and stored.shape == image.shape
        and np.array_equal(stored.affine, image.affine)
    )


def _voxels(array: Any, role: str) -> NDArray[Any]:
    """In a type that NIfTI has."""
    voxels = np.asarray(array)
    if voxels.dtype.kind not in "biuf" or not 2 <= voxels.ndim <= 7 or voxels.size == 0:
        raise UsageError(
            f"the {role} is a {type(array).__name__} of {voxels.dtype} with the shape "
            f"{voxels.shape}; give a path, a nibabel image, or an array of real numbers "
            "with two or more axes"
        )
    if voxels.dtype.kind == "b":
        return voxels.astype(np.uint8)
    if voxels.dtype.kind == "f" and voxels.itemsize not in (4, 8):
        return voxels.astype(np.float32)
    return voxels


def _steps(spacing: Any, axes: int) -> list[float]:
    """The spacings of three axes. A series' further ones, as in get_zooms(), are passed over."""
    spatial = min(axes, 3)
    try:
        given = np.array(spacing, dtype=float)
    except (TypeError, ValueError):
        given = np.array(np.nan)
    steps = np.full(spatial, given) if given.ndim == 0 else given[:spatial]
    if given.shape not in ((), (spatial,), (axes,)) or not np.all((steps > 0) & (steps < np.inf)):
        raise UsageError(
            f"an array needs its voxel size, and spacing is {spacing!r}; "
            f"give {spatial} positive numbers in millimetres, in the order of its axes"
        )
    return [*steps, 1.0][:3]


def _nifti(voxels: NDArray[Any], affine: Any, header: Any = None) -> Any:
    """Stored in the voxels' own type: one from the header would round them."""
    if affine is None and not isinstance(header, nibabel.Nifti1Header):
        affine = header.get_best_affine()
    large = isinstance(header, nibabel.Nifti2Header) or max(voxels.shape) > _LONGEST_NIFTI1_AXIS
    kind = nibabel.Nifti2Image if large else nibabel.Nifti1Image
    kept = header if isinstance(header, nibabel.Nifti1Header) else None
    return kind(voxels, affine, kept, dtype=voxels.dtype.newbyteorder("="))
