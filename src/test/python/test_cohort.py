import csv
import json
import logging
import math
import shutil

import nibabel
import pytest

import unshade
from support import assert_same


def test_rows_are_typed_and_keep_the_users_text(scan, expected, tmp_path, caplog):
    ids = ["007", "true", "=1+1", "'=2", "-é"]
    lines = ["id,image,note", "broken,broken.nii,"]
    for number, name in enumerate(ids):
        shutil.copy(scan, tmp_path / f"{number}.nii.gz")
        lines.append(f"{name},{number}.nii.gz,1e3")
    (tmp_path / "broken.nii").write_text("no image")
    (tmp_path / "list.csv").write_text("\n".join(lines), encoding="utf-8")
    caplog.set_level(logging.INFO, "unshade")

    with pytest.warns(unshade.UnshadeWarning, match="failed: broken: .*broken.nii"):
        broken, *rows = unshade.correct_cohort(
            tmp_path / "list.csv", tmp_path / "out", save_field=True, master="local[2]"
        )

    assert (broken["status"], broken["seconds"]) == ("failed", None)
    assert [row["id"] for row in rows] == ids
    for row in rows:
        assert (row["status"], row["error"], row["note"]) == ("done", None, "1e3")
        assert [type(row[it]) for it in ("seconds", "rounds", "converged")] == [float, int, bool]
        assert all(math.isfinite(landmark) for landmark in row["landmarks"])
    assert_same(nibabel.load(tmp_path / "out" / "007_field.nii.gz"), expected[1])
    assert "correcting 6/6" in caplog.messages


def test_rows_are_those_of_this_runs_table_even_if_the_user_edited_the_file(scan, tmp_path):
    table = tmp_path / "out" / "metrics.tsv"

    (row,) = unshade.correct_cohort(scan, tmp_path / "out")

    (cells,) = csv.DictReader(table.read_text().splitlines(), delimiter="\t")
    assert list(row) == list(cells)
    for name, value in row.items():
        if value is None or isinstance(value, str):
            assert cells[name] == (value or "n/a").replace("\n", " | ")
        else:
            assert json.loads(cells[name]) == value

    table.write_text(table.read_text().replace("done", "checked"))
    other = shutil.copy(scan, tmp_path / "other.nii.gz")
    with pytest.warns(unshade.UnshadeWarning, match="metrics.tsv"):
        rows = unshade.correct_cohort([scan, other], tmp_path / "out")

    assert [it["status"] for it in rows] == ["done", "done"]
    assert "checked" in table.read_text()


def test_an_image_in_memory_is_refused(scan, tmp_path):
    with pytest.raises(unshade.UsageError, match="Nifti1Image is no path"):
        unshade.correct_cohort([scan, nibabel.load(scan)], tmp_path)
