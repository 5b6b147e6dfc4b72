package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.volume.Volume;

class ResumeTest extends CommandTestBase {
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

  @Test
  void doesOnlyWhatIsNewChangedOrMissing() throws IOException {
    Path plain = Scans.write(in.resolve("d.nii"), Scans.head(3));
    expect(0, "correct", in, out);
    age(out);
    FileTime date = Files.getLastModifiedTime(plain);
    Files.setLastModifiedTime(Scans.write(plain, Scans.head(4)), date);
    Files.setLastModifiedTime(in.resolve("a.nii.gz"), LONG_AGO);
    Files.delete(out.resolve("b_corrected.nii.gz"));
    Scans.write(in.resolve("e.nii"), Scans.head(5));

    assertThat(expect(0, "correct", in, out).out()).contains("2 done by an earlier run");

    assertThat(renewed(out, "_corrected.nii.gz"))
        .containsExactly("b_corrected.nii.gz", "d_corrected.nii.gz", "e_corrected.nii.gz");
    assertThat(Outputs.column(out, "id")).containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void aChangedMaskOrModelIsNeverTakenAsDone() throws IOException {
    Path mask = Scans.write(folder.resolve("mask.nii"), Scans.ball(0.9));
    Path model = folder.resolve("model.json");
    Object[] command = {"correct", in, out, "--mask", mask, "--model", model, "--standardize"};
    expect(0, "train", in, model);
    expect(0, command);
    Scans.write(mask, Scans.ball(0.8));
    assertThat(expect(0, command).out()).doesNotContain("earlier run");
    expect(0, "train", in.resolve("a.nii.gz"), model, "--overwrite");
    assertThat(expect(0, command).out()).doesNotContain("earlier run");
    assertThat(expect(0, command).out()).contains("3 done by an earlier run");
  }

  @Test
  void aGrowingCohortFitsOnlyItsNewScansAndEndsAsAFreshRunDoes() throws IOException {
    expect(0, "correct", in, out, "--standardize");
    age(out);
    Scans.write(in.resolve("d.nii"), Scans.head(3));
    expect(0, "correct", in, out, "--standardize");
    assertThat(renewed(out.resolve(".unshade/fits"), "")).hasSize(1);

    Path fresh = folder.resolve("fresh");
    expect(0, "train", in, folder.resolve("model.json"));
    expect(0, "correct", in, fresh, "--standardize", "--model", folder.resolve("model.json"));
    assertThat(out.resolve("model.json")).hasSameBinaryContentAs(folder.resolve("model.json"));
    assertThat(Outputs.images(out)).hasSize(4).isEqualTo(Outputs.images(fresh));
  }

  @Test
  void anInputThatBreaksKeepsItsResultAsOutdatedUntilItIsMended() throws IOException {
    expect(0, "correct", in, out);
    Map<String, String> images = Outputs.images(out);
    Scans.write(in.resolve("b.nii.gz"), new Volume(Scans.GRID, new float[Scans.GRID.count()]));

    assertThat(expect(3, "correct", in, out).err()).contains("kept, but is outdated");
    expect(0, "report", out);

    assertThat(Outputs.images(out)).isEqualTo(images);
    assertThat(Outputs.column(out, "status")).containsExactly("done", "failed", "done");
    assertThat(Outputs.column(out, "kept_result")).containsExactly(null, "outdated", null);
    Scans.write(in.resolve("b.nii.gz"), Scans.head(1));
    assertThat(expect(0, "correct", in, out).out()).contains("3 done by an earlier run");
    expect(0, "report", out);
    assertThat(Outputs.column(out, "status")).containsOnly("done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--save-field", "--standardize"})
  void resultsOutliveAnOutageOfTheirInputs(String flag) throws IOException {
    Path manifest =
        Files.writeString(in.resolve("list.csv"), "image\na.nii.gz\nb.nii.gz\nc.nii.gz\n");
    expect(0, "correct", manifest, out, flag);
    List<String> ranges = Outputs.column(out, "field_range");
    age(out);
    Files.move(in.resolve("b.nii.gz"), folder.resolve("away"));

    expect(3, "correct", manifest, out, flag);

    assertThat(Outputs.column(out, "error").get(1)).contains("could not be checked");

    assertThat(Outputs.column(out, "kept_result")).containsExactly(null, "unchecked", null);
    assertThat(Outputs.column(out, "field_range")).isEqualTo(ranges);
    Files.move(folder.resolve("away"), in.resolve("b.nii.gz"));
    assertThat(expect(0, "correct", manifest, out, flag).out())
        .contains("3 done by an earlier run");
    assertThat(renewed(out, ".nii.gz")).isEmpty();
  }

  @Test
  void inputsThatHaveLeftTheirFolderAreNamed() throws IOException {
    expect(0, "correct", in, out);
    Files.delete(in.resolve("b.nii.gz"));

    assertThat(expect(0, "correct", in, out).err()).contains("no longer found: b;");
    assertThat(out.resolve("b_corrected.nii.gz")).exists();
  }

  @Test
  void anEditedSidecarReachesTheOutputAndNoImageIsWrittenAgain() throws IOException {
    Path study = Scans.bids(folder.resolve("study"), 1);
    Path sidecar = Files.writeString(study.resolve("T1w.json"), "{\"EchoTime\": 0.003}");
    expect(0, "correct", study, out);
    age(out);
    Files.writeString(sidecar, "{\"EchoTime\": 0.00425, \"InstitutionName\": \"North\"}");

    expect(0, "correct", study, out);
    expect(0, "report", out);

    assertThat(out.resolve("sub-1/anat/sub-1_desc-preproc_T1w.json")).content().contains("0.00425");
    assertThat(Outputs.column(out, "site")).containsExactly("North");
    assertThat(expect(0, "correct", study, out).out()).contains("1 done by an earlier run");
    assertThat(renewed(out, ".nii.gz")).isEmpty();
  }

  @Test
  void otherSettingsNeedOverwriteWhichSparesTheUsersFiles() throws IOException {
    expect(0, "correct", in, out, "--save-field");
    Files.writeString(out.resolve("notes.txt"), "mine");
    Scans.write(out.resolve("mine_field.nii.gz"), Scans.head(0));

    assertThat(expect(2, "correct", in, out, "--method", "none").err())
        .contains("method was auto and is now none", "--overwrite");
    assertThat(expect(2, "correct", out.resolve("a_corrected.nii.gz"), out, "--overwrite").err())
        .contains("a_corrected.nii.gz");
    expect(0, "correct", in.resolve("a.nii.gz"), out, "--method", "none", "--overwrite");

    assertThat(Outputs.images(out)).containsOnlyKeys("a_corrected.nii.gz", "mine_field.nii.gz");
    assertThat(out.resolve("notes.txt")).hasContent("mine");
  }

  @Test
  void aFileOfUnknownOriginIsNotReplaced() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("report.html"), "mine");
    assertThat(expect(2, "correct", in, out).err()).contains("report.html exists");
    assertThat(Outputs.files(out)).containsExactly("report.html");
  }

  @Test
  void aFolderOfANewerReleaseIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("run.json"), "{\"format_version\": 2}");
    assertThat(expect(2, "correct", in, out, "--overwrite").err()).contains("version 2", "upgrade");
  }

  private static void age(Path folder) throws IOException {
    for (String name : Outputs.files(folder)) {
      Files.setLastModifiedTime(folder.resolve(name), LONG_AGO);
    }
  }

  private static List<String> renewed(Path folder, String ending) throws IOException {
    return Outputs.files(folder).stream()
        .filter(name -> name.endsWith(ending))
        .filter(name -> folder.resolve(name).toFile().lastModified() > LONG_AGO.toMillis())
        .toList();
  }
}
