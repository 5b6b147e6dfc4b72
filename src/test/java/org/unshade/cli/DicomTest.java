package org.unshade.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomFile;

/** With the real dcm2niix. */
class DicomTest extends CommandTestBase {
  @BeforeAll
  static void needsTheConverter() {
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || Stream.of(System.getenv("PATH").split(":", -1))
                .anyMatch(it -> Files.isExecutable(Path.of(it, "dcm2niix"))),
        "needs dcm2niix");
  }

  private Path series(String prefix, int number, UnaryOperator<DicomFile> edit) throws IOException {
    float[] head = Scans.head(number).voxels();
    short[] pixels = new short[Scans.GRID.nx() * Scans.GRID.ny()];
    for (int z = 0; z < Scans.GRID.nz(); z++) {
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = (short) head[z * pixels.length + i];
      }
      edit.apply(DicomFile.slice(number, "t1_se", z + 1).pixels(Scans.GRID.nx(), pixels))
          .write(folder.resolve("dicom/" + prefix + z));
    }
    return folder.resolve("dicom/" + prefix + 0).getParent();
  }

  @Test
  void givesTheVoxelsAndTheSidecarOfConvertingFirst() throws Exception {
    Path files = series("it's $(a) %p; b/IM", 2, it -> it);
    Path plain = folder.resolve("plain");
    Outputs.copy(files, plain);
    Process converter =
        new ProcessBuilder("dcm2niix", "-g", "i", "-f", "x", "-o", in.toString(), plain.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(converter.waitFor()).isZero();

    expect(0, "correct", in.resolve("x.nii"), "theirs.nii.gz");
    expect(0, "correct", files, "ours.nii.gz");
    assertThat(Scans.read(folder.resolve("ours.nii.gz")).voxels())
        .isEqualTo(Scans.read(folder.resolve("theirs.nii.gz")).voxels());
    assertThat(folder.resolve("ours.json")).hasSameTextualContentAs(in.resolve("x.json"));
  }

  @Test
  void standardizesBySiteNamesNoPatientAndResumes() throws IOException {
    series("a/", 1, it -> it.with(Attribute.SERIES_DESCRIPTION, "t1_se Quixley MRN-774411"));
    series("b/", 2, it -> it.with(Attribute.INSTITUTION, "").with(0x0020_4000, "LT", "Quixley"));

    expect(0, "correct", "dicom", out, "--standardize");
    assertThat(Outputs.column(out, "site")).containsExactly("North Clinic", "MR1");
    assertThat(Outputs.column(out, "contrast")).containsOnly("T1w");
    List<String> ids = Outputs.column(out, "id");
    assertThat(Outputs.files(out)).contains(ids.get(0) + "_corrected.json");
    for (String name : Outputs.files(out)) {
      if (!name.endsWith("_corrected.json")) {
        assertThat(name + Files.readString(out.resolve(name), ISO_8859_1))
            .as(name)
            .doesNotContainIgnoringCase("Quixley", "Zenobia", "MRN-774411", "19470325");
      }
    }

    assertThat(expect(0, "correct", "dicom", out, "--standardize").out())
        .contains("2 done by an earlier run");
    assertThat(out.resolve(ids.get(0) + "_corrected.json")).exists();
  }

  @Test
  void aChangedSliceOutdatesItsSeriesAlone() throws IOException {
    series("a/", 1, it -> it);
    Path slice = series("b/", 2, it -> it).resolve("20");
    expect(0, "correct", "dicom", out, "--method", "none");
    byte[] bytes = Files.readAllBytes(slice);
    bytes[bytes.length - 2]++;
    Files.write(slice, bytes);

    assertThat(expect(0, "correct", "dicom", out, "--method", "none").out())
        .contains("1 done by an earlier run");
  }

  @Test
  void theEchoesOfASeriesKeepTheirRatio() throws IOException {
    series("e", 2, it -> it.with(Attribute.ECHO_NUMBER, 1));
    series("f", 2, it -> it.with(Attribute.ECHO_NUMBER, 2).with(Attribute.ECHO_TIME, 9));

    expect(0, "correct", "dicom", out);
    List<Map<String, String>> rows = Outputs.table(out, "metrics");
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1).get("id")).endsWith("_e2");
    assertThat(rows.get(1).get("field_from")).isEqualTo(rows.get(0).get("id"));
    assertThat(out.resolve(rows.get(1).get("id") + "_corrected.json")).content().contains("0.009");
  }

  @Test
  void aSeriesWithAMissingOrShortSliceFailsAlone() throws IOException {
    series("a/", 1, it -> it);
    Files.delete(series("b/", 2, it -> it).resolve("10"));
    Path cut = series("c/", 3, it -> it).resolve("31");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 1500));

    assertThat(expect(3, "correct", "dicom", out, "--method", "none").err())
        .contains("not evenly spaced", cut.toString());
    assertThat(Outputs.column(out, "status")).containsExactly("done", "failed", "failed");
  }

  @Test
  void trainAndValidateTakeSeries() throws IOException {
    series("a/", 1, it -> it);
    series("b/", 2, it -> it);
    Files.writeString(folder.resolve("m.csv"), "image,visit\ndicom/a,1\ndicom/b,1\n");

    expect(0, "train", "dicom", "model.json");
    assertThat(folder.resolve("model.json")).content().contains("T1w");
    expect(0, "validate", "m.csv", out, "--twin-column", "visit", "--trials", "twins");
    assertThat(out.resolve("validation.tsv")).content().contains("twins");
  }
}
