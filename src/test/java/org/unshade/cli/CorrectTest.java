package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class CorrectTest extends CommandTestBase {

  @ParameterizedTest
  @ValueSource(strings = {"auto", "csi"})
  void theBytesAreTheSameOnOneCoreOnTwoAndWithoutSpark(String method) throws IOException {
    Files.delete(in.resolve("c.nii.gz"));
    Path two = folder.resolve("two");
    expect(0, "correct", in, out, "--save-field", "--method", method, "--master", "local[1]");
    expect(0, "correct", in, two, "--save-field", "--method", method, "--master", "local[2]");
    expect(
        0,
        "correct",
        in.resolve("b.nii.gz"),
        folder.resolve("b.nii.gz"),
        "--save-field",
        "--method",
        method);

    assertThat(Outputs.images(out)).hasSize(4).isEqualTo(Outputs.images(two));
    assertThat(folder.resolve("b.nii.gz"))
        .hasSameBinaryContentAs(out.resolve("b_corrected.nii.gz"));
    assertThat(folder.resolve("b_field.nii.gz"))
        .hasSameBinaryContentAs(out.resolve("b_field.nii.gz"));
  }

  @Test
  void writesTheQuotientAndARecordOfTheRun() throws IOException {
    Printed printed = expect(0, "correct", in, out, "--save-field", "--save-mask");

    float[] input = Scans.head(0).voxels();
    float[] corrected = Scans.read(out.resolve("a_corrected.nii.gz")).voxels();
    float[] field = Scans.read(out.resolve("a_field.nii.gz")).voxels();
    float[] mask = Scans.read(out.resolve("a_mask.nii.gz")).voxels();
    double logSum = 0;
    double count = 0;
    for (int i = 0; i < input.length; i++) {
      assertThat(corrected[i]).isEqualTo(input[i] / field[i]);
      logSum += mask[i] * Math.log(field[i]);
      count += mask[i];
    }
    assertThat(logSum / count).isCloseTo(0, within(1e-5));
    double slope =
        Math.log(field[Scans.GRID.index(28, 20, 16)] / field[Scans.GRID.index(8, 20, 16)]) / 20;
    assertThat(slope).isCloseTo(0.012, within(0.001));

    JsonNode run = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    assertThat(run.at("/format_version").asInt()).isEqualTo(1);
    assertThat(run.at("/settings/method").asText()).isEqualTo("auto");
    assertThat(run.at("/counts/done").asInt()).isEqualTo(3);
    assertThat(out.resolve("report.html")).isNotEmptyFile();
    assertThat(Outputs.files(folder)).noneMatch(name -> name.endsWith(".crc"));
    assertThat(printed.out()).contains("Corrected 3 of 3 volumes");
    assertThat(printed.err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--method=auto", "--method=csi", "--standardize"})
  void aBrokenVolumeFailsAloneWithOneLine(String flag) throws IOException {
    Files.writeString(in.resolve("b.nii.gz"), "not a scan");
    Scans.write(in.resolve("c.nii.gz"), Scans.constant(Scans.GRID, 0));

    Printed printed = expect(3, "correct", in, out, flag);

    assertThat(printed.err().lines().filter(line -> !line.startsWith("warning: a: ")).sorted())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("failed: b: ").contains("NIfTI"),
            line -> assertThat(line).startsWith("failed: c: ").contains("foreground"));
    assertThat(Outputs.column(out, "status")).containsExactly("done", "failed", "failed");
    assertThat(Outputs.images(out)).containsOnlyKeys("a_corrected.nii.gz");
  }

  @Test
  void aPossibleLesionIsInTheTableAndNotInTheSavedMask() throws IOException {
    expect(0, "simulate", "ill", "--subjects", 1, "--lesion-radius", 25, "--coils", 16);

    expect(0, "correct", "ill/manifest.tsv", out, "--save-mask");

    float[] labels = Scans.read(folder.resolve("ill/labels/sub-001_T1w.nii.gz")).voxels();
    float[] mask = Scans.read(out.resolve("sub-001_T1w_mask.nii.gz")).voxels();
    assertThat(
            IntStream.range(0, mask.length)
                .filter(i -> labels[i] == 4)
                .mapToDouble(i -> mask[i])
                .average()
                .orElseThrow())
        .isLessThan(0.05);
    // The ball holds 65 ml, and its rim is kept out too.
    assertThat(Double.parseDouble(Outputs.column(out, "possible_lesion_ml").get(0)))
        .isBetween(65.0, 260.0);
  }

  @Test
  void aManifestsOwnColumnsReachTheTableAsText() throws IOException {
    Path manifest =
        Files.writeString(
            in.resolve("list.csv"), "id,image,site,Status,age (y)\n007,a.nii.gz,Köln,ill,041\n");
    expect(0, "correct", manifest, out, "--method", "none");
    assertThat(Outputs.table(out, "metrics").get(0))
        .containsAllEntriesOf(
            Map.of("id", "007", "site", "Köln", "status", "done", "age (y)", "041"))
        .containsValue("ill");
  }

  @Test
  void parquetVolumesExportToTheSameBytes() throws IOException {
    Grid wide = new Grid(300, 250, 2, 1, 1, 1);
    float[] ramp = new float[wide.count()];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i == 7 ? Float.NaN : i;
    }
    Scans.write(in.resolve("sub/wide.nii"), new Volume(wide, ramp));
    Path exported = folder.resolve("exported");
    expect(0, "correct", in, out, "--format", "both", "--method", "none");
    expect(0, "export", out, exported);

    assertThat(Outputs.images(exported)).hasSize(4).isEqualTo(Outputs.images(out));
    assertThat(
            Outputs.table(out, "volumes").stream().filter(row -> row.get("id").equals("sub/wide")))
        .extracting(row -> row.get("z") + ":" + row.get("start"))
        .containsExactly("0:0", "0:65536", "1:0", "1:65536");
  }

  @Test
  void aDryRunFindsFaultsAndWritesNothing() throws IOException {
    Files.writeString(in.resolve("b.nii.gz"), "not a scan");
    Printed printed = expect(3, "correct", in, out, "--dry-run");
    assertThat(printed.out()).contains("a: ", "36 x 40 x 32", "a_corrected", "2 of 3 volumes");
    assertThat(printed.err()).startsWith("failed: b: ");
    assertThat(out).doesNotExist();
  }

  @Test
  void compareRanksTheMethodsAndReportRebuildsThePage() throws IOException {
    Printed printed = expect(0, "compare", in, out, "--methods", "none,auto");
    assertThat(Outputs.table(out, "ranking"))
        .extracting(row -> row.get("method"))
        .containsExactly("auto", "none");
    assertThat(printed.out()).containsSubsequence("auto", "none");
    assertThat(Outputs.column(out, "method")).hasSize(6);

    String page = Files.readString(out.resolve("report.html"));
    Files.delete(out.resolve("report.html"));
    expect(0, "report", out);
    assertThat(out.resolve("report.html")).hasContent(page);
  }
}
