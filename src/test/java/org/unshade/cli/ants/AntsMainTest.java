package org.unshade.cli.ants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Scans;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class AntsMainTest {
  private static final float[] HEAD = Scans.head(0).voxels();
  private static final float[] BALL = Scans.ball(0.9).voxels();
  private static final String QUICK = " -s 2 -c [40x40]";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Scans.write(folder.resolve("in.nii"), Scans.head(0));
    Scans.write(folder.resolve("ball.nii"), Scans.ball(0.9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-x ball.nii -b [2x1x1]", "-w ball.nii -b [150]", "-w ball.nii -b [150,2]"})
  void findsTheRamp(String options) {
    assertThat(run(0, "", "-i in.nii -o [out.nii,field.nii.gz] -s 2 -c [100x50] " + options))
        .isEmpty();
    assertThat(slope(read("field.nii.gz"))).isCloseTo(0.012, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({
    "n4, -x ball.nii, false",
    "n4, -w ball.nii, true",
    "n4, -x ball.nii -w ball.nii, false",
    "auto, -x ball.nii, false",
    "auto, -w ball.nii, true"
  })
  void onlyAMaskConfinesTheCorrection(String method, String options, boolean everywhere) {
    run(0, method, "-i in.nii -o [out.nii,field.nii] -r 0 " + options + QUICK);
    float[] field = read("field.nii");
    float[] expected = new float[HEAD.length];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = everywhere || BALL[i] > 0 ? HEAD[i] / field[i] : HEAD[i];
    }
    assertThat(read("out.nii")).isEqualTo(expected).isNotEqualTo(HEAD);
  }

  @Test
  void aMaskGetsItsRangeBackByDefaultAndTheFieldStaysAsItIs() {
    run(0, "", "-i in.nii -x ball.nii -o [out.nii,field.nii]" + QUICK);
    run(0, "", "-i in.nii -x ball.nii -r 0 -o [plain.nii,same.nii]" + QUICK);
    DoubleSummaryStatistics before = inBall(HEAD);
    assertThat(inBall(read("out.nii")).getMin()).isCloseTo(before.getMin(), within(1e-3));
    assertThat(inBall(read("out.nii")).getMax()).isCloseTo(before.getMax(), within(1e-3));
    assertThat(inBall(read("plain.nii")).getMax()).isLessThan(before.getMax() - 3);
    assertThat(read("out.nii")[0]).isEqualTo(HEAD[0]);
    assertThat(read("field.nii")).isEqualTo(read("same.nii"));
  }

  @Test
  void theOutputMayBeTheInputWhichAFailureLeavesAlone() throws IOException {
    run(0, "", "-i in.nii -o out.nii" + QUICK);
    assertThat(run(1, "", "-i in.nii -o [in.nii,field.txt]" + QUICK)).contains("field.txt");
    assertThat(run(1, "", "-i in.nii -o [in.nii,ball.nii/f.nii]" + QUICK)).contains("cannot write");
    assertThat(read("in.nii")).isEqualTo(HEAD);
    run(0, "", "-i in.nii -o in.nii" + QUICK);
    assertThat(folder.resolve("in.nii")).hasSameBinaryContentAs(folder.resolve("out.nii"));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.nii", "ball.nii", "out.nii");
  }

  @ParameterizedTest
  @ValueSource(strings = {".nhdr", ".mhd", ".hdr"})
  void aFormatOfTwoFilesIsWrittenWholeOrNotAtAll(String ending) {
    run(0, "", "-i in.nii -o [out.nii,field.nii]" + QUICK);
    run(0, "", "-i in.nii -o [out" + ending + ",field" + ending + "]" + QUICK);
    run(1, "", "-i ball.nii -o [out" + ending + ",ball.nii/field" + ending + "]" + QUICK);

    assertThat(read("out" + ending)).isEqualTo(read("out.nii"));
    assertThat(read("field" + ending)).isEqualTo(read("field.nii"));
    assertThat(folder.toFile().list()).hasSize(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mnc", "[out.nii,field.mnc]", "out.png", "5%d.mhd"})
  void anOutputThatCannotBeWrittenIsRefusedBeforeTheFit(String output) {
    assertThat(run(1, "", "-v 1 -i in.nii -o " + output))
        .contains("error: ")
        .doesNotContain("Fitted");
  }

  @Test
  void autoKeepsTheFilesAxesAndNamesTheTuningThatItPassesOver() throws IOException {
    Affine turned = new Affine(new double[] {0, 0, 5, 0, -5, 0, 0, 0, 0, 5, 0, 0});
    Scans.write(folder.resolve("in.nii"), Scans.head(0), turned);
    assertThat(run(0, "auto", "-i in.nii -o [out.nii,field.nii]" + QUICK))
        .contains("warning:", "no effect", "--shrink-factor", "--convergence")
        .doesNotContain("--bspline-fitting");
    assertThat(slope(read("field.nii"))).isCloseTo(0.012, within(0.002));
    assertThat(run(1, "n5", "-i in.nii -o out.nii")).contains("UNSHADE_METHOD", "n4 or auto");
  }

  @Test
  void aSliceIsCorrectedInTwoDimensions() throws IOException {
    float[] slice = Arrays.copyOfRange(HEAD, 16 * 1440, 17 * 1440);
    Scans.write(folder.resolve("slice.nii"), new Volume(new Grid(36, 40, 1, 5, 5, 5), slice));
    run(0, "", "-d 2 -i slice.nii -s 1 -b [1x1] -c [100x50] -o [out.nii,field.nii]");
    float[] field = read("field.nii");
    assertThat(Math.log(field[728 + 20] / field[728]) / 20).isCloseTo(0.012, within(0.003));
  }

  @Test
  void unusableVoxelsAndAnUnsuitableDistanceAreWarnedOf() throws IOException {
    float[] voxels = HEAD.clone();
    voxels[Scans.GRID.index(17, 21, 17)] = Float.NaN;
    voxels[Scans.GRID.index(19, 21, 17)] = -500;
    Scans.write(folder.resolve("in.nii"), new Volume(new Grid(36, 40, 32, 0.5, 0.5, 0.5), voxels));
    assertThat(run(0, "", "-i in.nii -o out.nii -b [100]" + QUICK))
        .contains("2 voxels are negative or not finite", "100 mm is too long");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -i absent.nii | absent.nii
          -i in.nii -x absent.nii | absent.nii
          -i in.nii -x small.nii | 4 x 4 x 4 voxels
          -i in.nii -w moved.nii | 3.00 mm from
          -i in.nii -x empty.nii | no positive voxel
          -i empty.nii | no positive voxel
          -i in.nii -d 2 | give -d 3
          -i series.nii -d 3 | holds 2 volumes
          -i in.nii -b [1x1] | 2 axes
          -i in.nii -b [0.01] | too fine
          -i in.nii -s 20 | one voxel along an axis
          -i in.nii -s 16 -x speck.nii | shrinking by 16
          """)
  void unsuitableImagesAreRefusedAndNothingIsWritten(String line, String cause) throws IOException {
    Scans.write(folder.resolve("small.nii"), Scans.constant(new Grid(4, 4, 4, 5, 5, 5), 1));
    Scans.write(folder.resolve("empty.nii"), Scans.constant(Scans.GRID, 0));
    Scans.write(folder.resolve("speck.nii"), Scans.ball(0.1));
    Affine moved = new Affine(new double[] {5, 0, 0, 3, 0, 5, 0, 0, 0, 0, 5, 0});
    Scans.write(folder.resolve("moved.nii"), Scans.ball(0.9), moved);
    // The head's slices as two volumes, by way of the header's dimensions.
    ByteBuffer series =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("in.nii")))
            .order(ByteOrder.LITTLE_ENDIAN);
    series.putShort(40, (short) 4).putShort(46, (short) 16).putShort(48, (short) 2);
    Files.write(folder.resolve("series.nii"), series.array());
    assertThat(run(1, "", line + " -o out.nii")).startsWith("error: ").contains(cause, "; ");
    assertThat(folder.resolve("out.nii")).doesNotExist();
  }

  @Test
  void printsItsVersionItsHelpAndItsProgress() {
    assertThat(run(0, "", "--version"))
        .containsPattern("^ANTs Version: \\d+\\.\\d+\\.\\d+-unshade");
    assertThat(run(0, "", "-h")).contains("-w, --weight-image").isEqualTo(run(1, "", ""));
    assertThat(run(0, "", "-v 1 -i in.nii -o out.nii" + QUICK)).contains("80 iterations", "Wrote");
  }

  /** Returns all that was printed. */
  private String run(int code, String method, String line) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(printed, true, UTF_8);
    List<String> words = Arrays.stream(line.split(" ", -1)).filter(it -> !it.isEmpty()).toList();
    int actual = new AntsMain(both, both).run(words, method, folder);
    assertThat(actual).as(printed.toString(UTF_8)).isEqualTo(code);
    return printed.toString(UTF_8);
  }

  private float[] read(String name) {
    return Scans.read(folder.resolve(name)).voxels();
  }

  private static double slope(float[] field) {
    return Math.log(field[Scans.GRID.index(28, 20, 16)] / field[Scans.GRID.index(8, 20, 16)]) / 20;
  }

  private static DoubleSummaryStatistics inBall(float[] voxels) {
    return IntStream.range(0, voxels.length)
        .filter(i -> BALL[i] > 0)
        .mapToDouble(i -> voxels[i])
        .summaryStatistics();
  }
}
