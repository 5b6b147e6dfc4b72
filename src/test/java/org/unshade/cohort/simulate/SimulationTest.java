package org.unshade.cohort.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.base.InputException;
import org.unshade.base.Settings;
import org.unshade.cohort.simulate.Design.Session;
import org.unshade.cohort.store.LocalStore;
import org.unshade.format.Location;
import org.unshade.format.image.Images;
import org.unshade.quality.phantom.Phantom;

class SimulationTest {
  private static final Settings SMALL =
      Settings.DEFAULTS.with("subjects", "2").with("voxel-size", "10");

  @TempDir Path folder;

  private List<String> simulate(Settings settings) throws IOException {
    Location manifest = Simulation.write(new LocalStore(), Location.local(folder), settings);
    return Files.readAllLines(Path.of(manifest.path()));
  }

  private float[] read(String path) {
    return Images.read(new LocalStore(), Location.local(folder.resolve(path)))
        .frames()
        .get(0)
        .voxels();
  }

  @Test
  void theFilesInTheManifestHoldThePhantom() throws IOException {
    String[] cells = simulate(SMALL).get(2).split("\t", -1);
    Session second = Design.sessions(SMALL).get(1);
    Phantom head = Phantom.of(second.seed(), second.protocol());

    assertThat(cells).startsWith("sub-002_T1w").endsWith("site-2", "T1w", "sub-002", "3", "40");
    assertThat(read(cells[1])).containsExactly(head.image().voxels(), within(0.51f));
    assertThat(read(cells[2])).containsOnly(0, 1);
    assertThat(read(cells[3])).isEqualTo(head.labels().voxels());
    assertThat(read(cells[4])).containsExactly(head.field().voxels(), within(0.0005f));
  }

  @Test
  void everySubjectIsScannedAtEveryCombination() {
    List<Session> sessions =
        Design.sessions(
            SMALL
                .with("noise", "0,2.5,0")
                .with("field-strength", "20,60")
                .with("contrast", "t2w,PD"));

    assertThat(sessions.stream().map(Session::id))
        .hasSize(16)
        .doesNotHaveDuplicates()
        .contains("sub-002_noise-2.5_field-60_PD");
    assertThat(sessions.stream().map(Session::seed).distinct()).hasSize(2);
  }

  @Test
  void sitesDifferInGainAndMoreSubjectsLeaveTheFirstAlone() {
    List<Session> two = Design.sessions(SMALL.with("sites", "2"));
    double ratio = two.get(0).protocol().gain() / two.get(1).protocol().gain();

    assertThat(Math.max(ratio, 1 / ratio)).isGreaterThan(1.2);
    assertThat(Design.sessions(SMALL.with("sites", "2").with("subjects", "9")).subList(0, 2))
        .isEqualTo(two);
  }

  @Test
  void withoutBrainMasksTheCellIsEmpty() throws IOException {
    assertThat(simulate(SMALL.with("brain-masks", "false")).get(1)).contains(".nii.gz\t\tlabels/");
    assertThat(folder.resolve("masks")).doesNotExist();
  }

  @Test
  void onlyTheSameSimulationIsWrittenAgain() throws IOException {
    List<String> first = simulate(SMALL);
    Files.delete(folder.resolve("manifest.tsv"));

    assertThat(simulate(SMALL)).isEqualTo(first);
    assertThatThrownBy(() -> simulate(SMALL.with("seed", "2")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds a simulation with other settings");
  }

  @Test
  void aFolderWithOtherFilesIsLeftAsItIs() throws IOException {
    Path own = Files.writeString(folder.resolve("manifest.tsv"), "mine");

    assertThatThrownBy(() -> simulate(SMALL)).hasMessageContaining("holds other files");
    assertThat(own).hasContent("mine");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void badSettingsAreRefusedBeforeAnythingIsWritten() {
    assertThatThrownBy(() -> simulate(SMALL.with("sites", "3"))).hasMessageContaining("3 sites");
    assertThatThrownBy(() -> simulate(SMALL.with("contrast", "T1w,CT")))
        .hasMessageContaining("FLAIR");
    assertThat(folder).isEmptyDirectory();
  }
}
