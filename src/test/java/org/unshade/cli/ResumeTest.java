package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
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
  void anInputThatBreaksLosesItsOutdatedResult() throws IOException {
    expect(0, "correct", in, out);
    Scans.write(in.resolve("b.nii.gz"), new Volume(Scans.GRID, new float[Scans.GRID.count()]));
    expect(3, "correct", in, out);
    assertThat(Outputs.images(out)).containsOnlyKeys("a_corrected.nii.gz", "c_corrected.nii.gz");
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
