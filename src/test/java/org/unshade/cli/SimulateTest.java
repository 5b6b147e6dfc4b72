package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.Scans;
import org.unshade.settings.Settings;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.SimulationDesign;
import org.unshade.simulate.SimulationDesign.Session;

class SimulateTest extends CommandTestBase {
  private static final Settings SMALL =
      Settings.DEFAULTS.with("subjects", "2").with("voxel-size", "10");

  private List<String> simulate(Settings settings) throws IOException {
    simulate(0, settings);
    return Files.readAllLines(out.resolve("manifest.tsv"));
  }

  private String simulate(int code, Settings settings) {
    List<Object> words = new ArrayList<>(List.of("simulate", out));
    settings.given().forEach((name, value) -> words.add("--" + name + "=" + value));
    return expect(code, words.toArray()).err();
  }

  private float[] read(String path) {
    return Scans.read(out.resolve(path)).voxels();
  }

  @Test
  void theFilesInTheManifestHoldThePhantom() throws IOException {
    String[] cells = simulate(SMALL).get(2).split("\t", -1);
    Session second = SimulationDesign.sessions(SMALL).get(1);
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
        SimulationDesign.sessions(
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
    List<Session> two = SimulationDesign.sessions(SMALL.with("sites", "2"));
    double ratio = two.get(0).protocol().gain() / two.get(1).protocol().gain();

    assertThat(Math.max(ratio, 1 / ratio)).isGreaterThan(1.2);
    assertThat(
            SimulationDesign.sessions(SMALL.with("sites", "2").with("subjects", "9")).subList(0, 2))
        .isEqualTo(two);
  }

  @Test
  void withoutBrainMasksTheCellIsEmpty() throws IOException {
    assertThat(simulate(SMALL.with("brain-masks", "false")).get(1)).contains(".nii.gz\t\tlabels/");
    assertThat(out.resolve("masks")).doesNotExist();
  }

  @Test
  void onlyTheSameSimulationIsWrittenAgain() throws IOException {
    List<String> first = simulate(SMALL);
    Files.delete(out.resolve("manifest.tsv"));

    assertThat(simulate(SMALL)).isEqualTo(first);
    assertThat(simulate(2, SMALL.with("seed", "2")))
        .contains("holds a simulation with other settings");
  }

  @Test
  void aFolderWithOtherFilesIsLeftAsItIs() throws IOException {
    Path own = Files.writeString(Files.createDirectory(out).resolve("manifest.tsv"), "mine");

    assertThat(simulate(2, SMALL)).contains("holds other files");
    assertThat(own).hasContent("mine");
    assertThat(out.toFile().list()).hasSize(1);
  }

  @Test
  void aScanThatCannotBeWrittenLeavesNoManifest() throws IOException {
    simulate(SMALL);
    Files.delete(out.resolve("manifest.tsv"));
    Path blocked = out.resolve("fields/sub-002_T1w.nii.gz");
    Files.delete(blocked);
    Files.createFile(Files.createDirectory(blocked).resolve("mine"));

    assertThat(simulate(1, SMALL)).contains("sub-002_T1w", "no manifest");
    assertThat(out.resolve("manifest.tsv")).doesNotExist();
  }

  @Test
  void badSettingsAreRefusedBeforeAnythingIsWritten() {
    assertThat(simulate(2, SMALL.with("sites", "3"))).contains("3 sites");
    assertThat(simulate(2, SMALL.with("contrast", "T1w,CT"))).contains("FLAIR");
    assertThat(out).doesNotExist();
  }
}
