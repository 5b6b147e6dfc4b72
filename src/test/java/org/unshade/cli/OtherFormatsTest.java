package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.volume.Vectors;

/** Commands on files as FreeSurfer and 3D Slicer save them. */
class OtherFormatsTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource({
    "--standardize, int16",
    "--normalize=whitestripe, int16",
    "--normalize=zscore, float32"
  })
  void aTypeThatCannotHoldTheScaleIsRefusedBeforeAnyWorkAndTheOneNamedFits(
      String scale, String fitting) {
    expect(0, "correct", "in/a.nii.gz", "bytes/orig.mgz", "--output-type=uint8", "--method=none");

    assertThat(expect(2, "correct", "bytes", out, "--output-type=same", scale).err())
        .contains("as uint8", "ask for " + fitting);
    assertThat(out).doesNotExist();
    expect(2, "correct", "bytes", "one.mgz", "--output-type=same", "--normalize=zscore");
    assertThat(
            expect(0, "correct", "bytes", out, "--output-type", fitting, scale, "--method=none")
                .err())
        .doesNotContain("clipped");
  }

  @Test
  void aLabelVolumeWithAnIntentIsAMask() throws IOException {
    Path labels = Scans.write(folder.resolve("aseg.mgh"), Scans.ball(0.8));
    Files.write(labels, ByteBuffer.wrap(Files.readAllBytes(labels)).putInt(0, 257).array());

    assertThat(maskUsed("--mask", labels)).isEqualTo(Scans.ball(0.8).voxels());
  }

  @Test
  void theLayersOfASegmentationCountAsTheirUnionButThoseOfASeriesDoNot() throws IOException {
    Path segments = layers("two.seg.nrrd", "Segment0_Layer:=0\nSegment1_Layer:=1\n");
    float[] union = Scans.ball(0.6).voxels();

    assertThat(maskUsed("--mask", segments)).isEqualTo(union);
    float[] rest = maskUsed("--exclude", segments);
    assertThat(Vectors.sum(rest)).isPositive();
    assertThat(Vectors.sum(Vectors.weighted(rest, union))).isZero();
    assertThat(expect(3, "correct", "in/a.nii.gz", "b.nii", "--mask", layers("s.nrrd", "")).err())
        .contains("holds 2 volumes");
  }

  private float[] maskUsed(String option, Path file) {
    expect(
        0,
        "correct",
        "in/a.nii.gz",
        "a.nii",
        option,
        file,
        "--save-mask",
        "--method=none",
        "--overwrite");
    return Scans.read(folder.resolve("a_mask.nii")).voxels();
  }

  /** A ball as two overlapping parts, with the layers on the first axis. */
  private Path layers(String name, String keys) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    String header =
        """
        NRRD0004
        type: uchar
        dimension: 4
        space: RAS
        sizes: 2 36 40 32
        space directions: none (5,0,0) (0,5,0) (0,0,5)
        kinds: list domain domain domain
        encoding: raw
        """;
    file.write((header + keys + "\n").getBytes(StandardCharsets.US_ASCII));
    float[] ball = Scans.ball(0.6).voxels();
    for (int i = 0; i < ball.length; i++) {
      file.write(i % 36 < 20 ? (int) ball[i] : 0);
      file.write(i % 36 > 15 ? 2 * (int) ball[i] : 0);
    }
    return Files.write(folder.resolve(name), file.toByteArray());
  }
}
