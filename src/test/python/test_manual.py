import re
import shutil

import nibabel

from support import DEMO, PROJECT, assert_same


def test_the_manuals_examples_run(scan, expected, tmp_path, monkeypatch):
    shutil.copy(scan, tmp_path / "scan.nii.gz")
    shutil.copytree(DEMO / "images", tmp_path / "scans")
    monkeypatch.chdir(tmp_path)
    page = (PROJECT / "docs" / "python.md").read_text(encoding="utf-8")
    names = {"volume": nibabel.load(scan).get_fdata()}

    exec("".join(re.findall("```python\n(.*?)```", page, re.DOTALL)), names)

    assert_same(nibabel.load("corrected.nii.gz"), expected[0])
    assert_same(nibabel.load(names["outputs"].out_file), expected[0])
    assert names["result"].metrics["method"] == "n4"
    assert names["failed"] == []
    assert all(row["standardized_landmarks"] for row in names["rows"])
