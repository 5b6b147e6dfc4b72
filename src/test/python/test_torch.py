"""The package in the forked workers of PyTorch's DataLoader."""

import os
import subprocess

import numpy as np

from support import PATIENCE, assert_same, python, wait_until, workers


def test_a_data_loader_gives_the_commands_voxels_and_leaves_nothing(scan, expected, tmp_path):
    script = """
        import nibabel, numpy, torch

        image = nibabel.load(sys.argv[1])
        volume = torch.from_numpy(image.get_fdata(dtype="f4"))

        class Scaled(torch.utils.data.Dataset):
            def __len__(self):
                return 4

            def __getitem__(self, i):
                return unshade.correct(volume * 2**i, spacing=image.header.get_zooms()).image

        # The children inherit the pipes of a worker that is up.
        before = Scaled()[0]
        loader = torch.utils.data.DataLoader(Scaled(), batch_size=2, num_workers=2)
        epochs = [torch.cat(list(loader)).numpy() for _ in range(2)]
        numpy.savez(sys.argv[2], epochs=epochs, parents=[before, Scaled()[0]])
    """
    temporary = tmp_path / "temporary"
    temporary.mkdir()

    subprocess.run(
        python(script, scan, tmp_path / "all.npz"),
        env={**os.environ, "TMPDIR": str(temporary)}, check=True, timeout=PATIENCE,
    )

    with np.load(tmp_path / "all.npz") as saved:
        assert saved["epochs"].shape[:2] == (2, 4)
        for volume in saved["parents"]:
            assert_same(volume, expected[0])
        for epoch in saved["epochs"]:
            for i, volume in enumerate(epoch):
                np.testing.assert_allclose(volume / 2**i, saved["parents"][0], rtol=1e-4)
    wait_until(lambda: not workers(temporary) and not list(temporary.glob("unshade-*")))
