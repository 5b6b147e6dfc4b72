package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.stats.Moments;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** Files as other tools leave them. */
class UsersFilesTest extends CommandTestBase {
  private static final Volume HEAD = Phantom.of(1, Protocol.of(Contrast.T1W, 5, 2, 40)).image();

  private float[] corrected(Volume scan, String name) throws IOException {
    expect(0, "correct", Scans.write(folder.resolve(name + ".nii"), scan), name + "_out.nii");
    return Scans.read(folder.resolve(name + "_out.nii")).voxels();
  }

  @Test
  void aCohortKeepsEachFormatUnlessAnotherIsAskedFor() throws IOException {
    for (String name : List.of("x.nhdr", "y.mha", "z.mgz")) {
      expect(0, "correct", in.resolve("a.nii.gz"), "mixed/" + name, "--method=none");
    }

    expect(0, "correct", "mixed", out, "--format=both");
    expect(0, "export", out, "exported");
    expect(0, "correct", "mixed", "other", "--output-format=nii", "--output-type=int16");

    assertThat(Outputs.files(folder.resolve("exported")))
        .containsExactly(
            "x_corrected.nhdr", "x_corrected.raw.gz", "y_corrected.mha", "z_corrected.mgz")
        .allSatisfy(
            name ->
                assertThat(out.resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("exported/" + name)));
    assertThat(Files.size(folder.resolve("other/z_corrected.nii")))
        .isEqualTo(352 + 2 * Scans.GRID.count());
    assertThat(Scans.read(folder.resolve("other/z_corrected.nii")).voxels())
        .containsExactly(Scans.read(out.resolve("x_corrected.nhdr")).voxels(), within(0.01f));
    assertThat(expect(3, "correct", in.resolve("c.nii.gz"), "c.nrrd", "--output-type=uint8").err())
        .contains("would clip", "int16");
    Volume hot = Scans.head(0);
    hot.voxels()[Scans.GRID.index(18, 20, 16)] = 400;
    Scans.write(folder.resolve("hot.nii"), hot);
    assertThat(expect(0, "correct", "hot.nii", "hot.nrrd", "--output-type=uint8").err())
        .contains("clipped");
  }

  @Test
  void anOutputNamedLikeAFormatThatIsNotWrittenIsRefusedUnlessItIsAFolder() {
    assertThat(expect(2, "correct", in.resolve("a.nii.gz"), "corrected.mif").err())
        .contains("cannot be written", ".nrrd");
    assertThat(folder.resolve("corrected.mif")).doesNotExist();

    expect(0, "correct", in, "corrected.mif/", "--method=none");
    expect(0, "correct", in, "corrected.mif", "--method=none");
  }

  @ParameterizedTest
  @CsvSource({"10, 0.06", "-0.8, 0.003"})
  void aShiftedScanIsCorrectedAboveItsAirAndKeepsTheShift(float air, float gain)
      throws IOException {
    float[] plain = corrected(HEAD, "plain");

    float[] shifted = corrected(Cohorts.mapped(HEAD, value -> air + gain * value), "shifted");

    Moments error = new Moments();
    IntStream.range(0, plain.length)
        .filter(i -> plain[i] > 500)
        .forEach(i -> error.add((shifted[i] - air) / gain / plain[i]));
    assertThat(error.cv()).isLessThan(1);
    assertThat(error.mean()).isCloseTo(1, within(0.01));
  }

  @Test
  void aStrippedAndZScoredScanIsLeftAsItIs() throws IOException {
    Moments tissue = new Moments();
    IntStream.range(0, HEAD.voxels().length)
        .filter(i -> HEAD.voxels()[i] > 200)
        .forEach(i -> tissue.add(HEAD.voxels()[i]));
    Volume scores =
        Cohorts.mapped(
            HEAD, value -> value > 200 ? (value - tissue.mean()) / tissue.deviation() : 0);

    assertThat(expect(0, "correct", Scans.write(folder.resolve("z.nii"), scores), "same.nii").err())
        .contains("z-scored");
    assertThat(Scans.read(folder.resolve("same.nii")).voxels()).isEqualTo(scores.voxels());
  }

  /** The scan's qform stays at the origin while its sform moves. */
  @ParameterizedTest
  @CsvSource({"1, identity affine", "5, qform"})
  void aMaskWhoseHeaderIsPlainlyOffIsTakenVoxelForVoxel(double spacing, String cause)
      throws IOException {
    Path scan =
        Scans.write(
            folder.resolve("moved.nii"),
            Scans.head(0),
            new Affine(new double[] {5, 0, 0, 0, 0, 5, 0, 12, 0, 0, 5, 9}));
    Path mask =
        Scans.write(
            folder.resolve("mask.nii"),
            new Volume(new Grid(36, 40, 32, spacing, spacing, spacing), Scans.ball(0.8).voxels()));

    assertThat(
            expect(0, "correct", scan, "even.nii", "--mask", mask, "--save-mask", "--method=n3")
                .err())
        .contains(cause);
    assertThat(Scans.read(folder.resolve("even_mask.nii")).voxels())
        .isEqualTo(Scans.ball(0.8).voxels());
  }

  @Test
  void aLesionsOutlineThatIsFoundByNameIsNotTheMask() throws IOException {
    Scans.write(folder.resolve("outlines/a_seg.nii"), Scans.ball(0.25));
    Path scan = in.resolve("a.nii.gz");
    expect(0, "correct", scan, "plain.nii");

    assertThat(expect(0, "correct", scan, "found.nii", "--mask-dir=outlines").err())
        .contains("not used");
    assertThat(expect(0, "correct", scan, "given.nii", "--mask=outlines/a_seg.nii").err())
        .contains("a guess elsewhere");
    assertThat(folder.resolve("found.nii")).hasSameBinaryContentAs(folder.resolve("plain.nii"));
  }

  @Test
  void aFewVoxelsBetweenTheStoredLevelsDoNotChangeTheEntropy() throws IOException {
    Volume coarse = Cohorts.mapped(HEAD, value -> 40 * Math.rint(value / 40));
    Scans.write(folder.resolve("levels/whole.nii"), coarse);
    IntStream.range(0, coarse.voxels().length / 50)
        .forEach(i -> coarse.voxels()[50 * i] = HEAD.voxels()[50 * i]);
    Scans.write(folder.resolve("levels/smoothed.nii"), coarse);

    expect(0, "correct", "levels", out);

    List<String> entropies = Outputs.column(out, "entropy_before");
    assertThat(Double.parseDouble(entropies.get(0)))
        .isCloseTo(Double.parseDouble(entropies.get(1)), within(0.05));
  }

  @Test
  void aLengthThatDoesNotSuitTheScanIsNamed() throws IOException {
    Path tiny =
        Scans.write(
            folder.resolve("tiny.nii"),
            new Volume(new Grid(36, 40, 32, 0.5, 0.5, 0.5), Scans.head(0).voxels()));

    assertThat(expect(0, "correct", tiny, "even.nii", "--method=n4", "--spline-distance=100").err())
        .contains("spline-distance");
  }
}
