package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.unshade.Scans;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Orientation;
import org.unshade.volume.Volume;

class MaskTest extends CommandTestBase {
  /** Stored with z first and x last, reversed. */
  private static final Orientation TURN =
      new Orientation(new int[] {2, 1, 0}, new boolean[] {false, false, true});

  private static final Affine TURNED =
      new Affine(new double[] {0, 0, -5, 175, 0, 5, 0, 0, 5, 0, 0, 0});

  @Test
  void theResultDoesNotDependOnHowTheScanIsStored() throws IOException {
    Path turned = Scans.write(folder.resolve("turned.nii"), TURN.turn(Scans.head(0)), TURNED);
    expect(0, "correct", turned, folder.resolve("t.nii"));
    expect(0, "correct", scan(), folder.resolve("s.nii"));
    float[] back = TURN.inverse().turn(Scans.read(folder.resolve("t.nii"))).voxels();
    float[] straight = Scans.read(folder.resolve("s.nii")).voxels();
    assertThat(back).containsExactly(straight, within(1e-3f));
  }

  @Test
  void aMaskInAnotherOrientationOrOffByRoundingIsTakenSilently() throws IOException {
    Volume mask = lopsided();
    assertThat(fit(0, "--mask", TURN.turn(mask), TURNED).err()).isEmpty();
    assertThat(usedMask()).isEqualTo(mask.voxels());
    assertThat(fit(0, "--mask", mask, shifted(5, 1e-3)).err()).isEmpty();
    assertThat(usedMask()).isEqualTo(mask.voxels());
  }

  @Test
  void aMaskOnAnotherGridIsResampledWithAWarning() throws IOException {
    Volume box = Scans.constant(new Grid(6, 5, 4, 15, 15, 15), 255);
    assertThat(fit(0, "--mask", box, shifted(15, 45)).err()).contains("warning", "resampled");
    float[] used = usedMask();
    assertThat(used[Scans.GRID.index(7, 5, 5)]).isZero();
    assertThat(used[Scans.GRID.index(8, 5, 5)]).isOne();
    assertThat(used[Scans.GRID.index(25, 13, 10)]).isOne();
    assertThat(used[Scans.GRID.index(25, 14, 10)]).isZero();
  }

  @Test
  void aMaskThatLiesElsewhereOrIsEmptyIsRefused() throws IOException {
    assertThat(fit(3, "--mask", Scans.ball(0.5), shifted(5, 30)).err()).contains("mask", "30 mm");
    Volume box = Scans.constant(new Grid(6, 5, 4, 15, 15, 15), 1);
    assertThat(fit(3, "--mask", box, shifted(15, 400)).err()).contains("lies elsewhere");
    assertThat(fit(3, "--mask", Scans.ball(0), shifted(5, 0)).err()).contains("mask", "empty");
  }

  @Test
  void theOneFileFormPrintsItsFlagsAsWarnings() throws IOException {
    Volume air = Scans.ball(0.95);
    for (int i = 0; i < air.voxels().length; i++) {
      air.voxels()[i] = 1 - air.voxels()[i];
    }

    assertThat(fit(0, "--mask", air, shifted(5, 0)).err())
        .contains("warning: scan: Implausible foreground", "check the mask");
  }

  @Test
  void excludedVoxelsStayOutOfTheFit() throws IOException {
    fit(0, "--exclude", Scans.ball(0.3), shifted(5, 0));
    assertThat(usedMask()[Scans.GRID.index(18, 20, 16)]).isZero();
    assertThat(usedMask()[Scans.GRID.index(27, 20, 16)]).isOne();
  }

  private Printed fit(int code, String flag, Volume mask, Affine place) throws IOException {
    Path file = Scans.write(folder.resolve("mask.nii"), mask, place);
    return expect(
        code,
        "correct",
        scan(),
        folder.resolve("x.nii"),
        flag,
        file,
        "--save-mask",
        "--overwrite",
        "--method",
        "none");
  }

  private Path scan() throws IOException {
    return Scans.write(folder.resolve("scan.nii"), Scans.head(0), shifted(5, 0));
  }

  private float[] usedMask() {
    return Scans.read(folder.resolve("x_mask.nii")).voxels();
  }

  private static Volume lopsided() {
    Volume mask = Scans.ball(0.5);
    mask.voxels()[Scans.GRID.index(30, 22, 12)] = 1;
    return mask;
  }

  private static Affine shifted(double spacing, double x) {
    return new Affine(new double[] {spacing, 0, 0, x, 0, spacing, 0, 0, 0, 0, spacing, 0});
  }
}
