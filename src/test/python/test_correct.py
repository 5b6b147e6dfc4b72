"""Each form of a scan gives the command's voxels."""

import pickle
import shutil

import nibabel
import numpy as np
import pytest

import unshade
from support import DEMO, assert_same, voxels

MASK = DEMO / "masks" / "sub-001_T1w.nii.gz"


def saved(array, steps, file):
    nibabel.Nifti1Image(array, np.diag([*steps, 1])).to_filename(file)
    return file


@pytest.mark.parametrize("form", ["text", "path", "loaded", "bytes", "floats", "nifti2", "mgh"])
def test_a_file_or_an_image_gives_the_commands_images(scan, expected, form):
    loaded = nibabel.load(scan)
    image = {
        "text": str(scan),
        "path": scan,
        "loaded": nibabel.load(scan),
        "bytes": nibabel.Nifti1Image.from_bytes(loaded.to_bytes()),
        "floats": nibabel.Nifti1Image(loaded.get_fdata(), loaded.affine, loaded.header),
        "nifti2": nibabel.Nifti2Image(voxels(loaded), loaded.affine),
        "mgh": nibabel.MGHImage(loaded.get_fdata(dtype="f4"), loaded.affine),
    }[form]

    result = pickle.loads(pickle.dumps(unshade.correct(image)))

    assert_same(result.image, expected[0])
    assert_same(result.field, expected[1])
    np.testing.assert_array_equal(result.image.affine, loaded.affine)
    assert np.ptp(voxels(result.field)) > 0.05
    assert result.metrics["path"] == (str(scan) if form in ("text", "path", "loaded") else None)


def test_a_scaled_oblique_image_keeps_its_values_and_its_header(scan, by_command, tmp_path):
    affine = np.array([[0, 0.5, -3.9, 7], [4.2, 0, 0, -3], [0, -3.6, -0.5, 11], [0, 0, 0, 1]])
    values = nibabel.load(scan).get_fdata().transpose(1, 2, 0) / 7.3
    made = nibabel.Nifti1Image(values, affine, dtype="int16")
    made.header["descrip"] = b"kept"
    made.to_filename(tmp_path / "scaled.nii")
    wanted, _ = by_command(tmp_path / "scaled.nii")
    loaded = nibabel.load(tmp_path / "scaled.nii")
    assert loaded.dataobj.slope != 1

    for image in loaded, nibabel.Nifti1Image(loaded.get_fdata(), loaded.affine, loaded.header):
        result = unshade.correct(image)
        assert_same(result.image, wanted)
        assert result.image.header == wanted.header
        assert image.get_data_dtype() == np.int16


def test_a_change_to_a_loaded_image_counts(scan):
    image = nibabel.load(scan)
    image.affine[0, 3] += 5

    np.testing.assert_array_equal(unshade.correct(image).image.affine, image.affine)


def test_a_changed_image_keeps_the_name_that_tells_a_quantitative_map(scan, tmp_path):
    image = nibabel.load(shutil.copy(scan, tmp_path / "a_ADC.nii.gz"))
    image.header["descrip"] = b"changed"

    assert np.all(voxels(unshade.correct(image).field) == 1)


@pytest.mark.parametrize("axes", [2, 3, 4])
def test_an_array_gives_the_commands_voxels_in_any_memory_order(scan, by_command, tmp_path, axes):
    volume = nibabel.load(scan).get_fdata(dtype="f4")
    array = {2: volume[:, :, 20], 3: volume, 4: np.stack([volume, volume / 2], -1)}[axes]
    spacing = (3.5, 4, 4.7)[:axes]
    image, field = by_command(saved(array, (*spacing, 1)[:3], tmp_path / "a.nii"))
    strided = np.repeat(array, 2, axis=0)[::2]

    for form in np.ascontiguousarray(array), strided, array.astype(">f8"):
        result = unshade.correct(form, spacing=spacing)
        assert isinstance(result.image, np.ndarray) and result.image.flags.writeable
        assert_same(result.image, image)
        assert_same(result.field, field)
        assert (result.image.shape, result.field.shape) == (array.shape, array.shape[:3])
        np.testing.assert_array_equal(form, array)


@pytest.mark.parametrize("dtype", ["u1", "i2", "i8", "u8", "f2", "g"])
def test_an_arrays_type_does_not_change_its_values(dtype):
    array = np.arange(1, 121).reshape(4, 5, 6).astype(dtype)

    result = unshade.correct(array, array > 0, spacing=5, method="none")

    assert_same(result.image, array.astype("f4"))


def test_a_mask_in_any_form_and_settings_reach_the_fit(scan, expected, by_command):
    wanted, _ = by_command(scan, "--mask", MASK, "--method=n4", "--iterations=5,4", "--shrink=2")
    inside = voxels(nibabel.load(MASK)) > 0
    flipped = nibabel.load(MASK).as_reoriented([[0, -1], [1, 1], [2, 1]])
    assert not np.array_equal(voxels(wanted), voxels(expected[0]))

    for mask in MASK, flipped, inside:
        result = unshade.correct(
            scan, mask, method="n4", iterations=np.array([5, 4]), shrink=2, save_mask=True
        )
        assert_same(result.image, wanted)
        assert list(result.maps) == ["mask"]
        assert not np.any(voxels(result.maps["mask"])[~inside])
        assert result.metrics["warnings"] is None


def test_a_returned_field_can_be_applied(scan, expected):
    result = unshade.correct(scan, field=unshade.correct(scan).field)

    np.testing.assert_allclose(voxels(result.image), voxels(expected[0]), rtol=1e-5)
    assert result.metrics["method"] == "none"


def test_a_relative_path_starts_where_python_is_now(scan, expected, tmp_path, monkeypatch):
    unshade.correct(scan)
    shutil.copy(scan, tmp_path / "--Müller's $x [1].nii.gz")
    monkeypatch.chdir(tmp_path)

    result = unshade.correct("--Müller's $x [1].nii.gz")

    assert_same(result.image, expected[0])
    assert result.metrics["id"] == "--Müller's $x [1]"


def test_flags_are_also_warnings(scan):
    volume = nibabel.load(scan).get_fdata()
    volume[:, :, volume.shape[2] // 2] = 0

    with pytest.warns(unshade.UnshadeWarning) as caught:
        result = unshade.correct(volume, spacing=4)

    assert any(flag.startswith("Lost slices") for flag in result.flags)
    assert {f"image: {flag}" for flag in result.flags} <= {str(it.message) for it in caught}
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "arguments, message",
    [
        (dict(), "needs its voxel size"),
        (dict(spacing=(1, 1)), "give 3 positive numbers"),
        (dict(spacing=(1, 0, 1)), "give 3 positive numbers"),
        (dict(spacing="fine"), "give 3 positive numbers"),
        (dict(spacing=1, mask=np.ones((6, 5, 4))), r"shape \(6, 5, 4\)"),
        (dict(spacing=1, method="best"), "best"),
        (dict(spacing=1, shade=2), "--shade"),
        (dict(spacing=1, preset="sitk"), "cannot act with auto"),
        (dict(spacing=1, dry_run=True), "no result"),
        (dict(image=np.ones((4, 4), complex), spacing=1), "real numbers"),
        (dict(image=np.ones((1, 4, 5, 6)), spacing=1), "begin with channels"),
        (dict(image=None), "NoneType"),
        (dict(image=MASK, spacing=1), "spacing cannot act"),
        (dict(image="absent.nii"), "absent.nii"),
        (dict(image=DEMO / "images"), "9 inputs where one scan is expected; use .*_cohort"),
    ],
)
def test_bad_usage_is_a_value_error(arguments, message):
    with pytest.raises(ValueError, match=message) as caught:
        unshade.correct(**{"image": np.ones((4, 5, 6)), **arguments})
    assert isinstance(caught.value, unshade.UsageError)


def test_a_broken_scan_raises_the_commands_message(scan, tmp_path):
    (tmp_path / "cut.nii.gz").write_bytes(scan.read_bytes()[:5000])

    with pytest.raises(unshade.ScanError, match="cut.nii.gz.*; "):
        unshade.correct(tmp_path / "cut.nii.gz")
    with pytest.raises(unshade.ScanError) as caught:
        unshade.correct(np.zeros((9, 9, 9)), spacing=1)
    assert "/unshade-" not in str(caught.value)
