package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;

class FolderTest extends Finding {

  @Test
  void namesWhatItCannotReadWithItsConverter() {
    source.touch(
        "d/a.nii", "d/a.mif", "d/b.mif", "d/c+orig.HEAD", "d/c+orig.BRIK", "d/e.PAR", "d/README");

    assertThat(find(ALL, "d").warnings())
        .satisfiesExactly(
            line -> assertThat(line).contains("mrconvert").endsWith(": hdfs://store/d/b.mif"),
            line ->
                assertThat(line).contains("3dAFNItoNIFTI").endsWith(": hdfs://store/d/c+orig.HEAD"),
            line -> assertThat(line).contains("dcm2niix", "e.PAR"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "labelsTr/b.nii",
        "s/masks/b.nii",
        "b_T1map.nii",
        "b_ADC.nii",
        "gre_e2_ph.nii",
        "dti_FA.nii"
      })
  void labelsAndMapsAreNoScansUnlessNothingElseIsThere(String map) {
    source.touch("masks/" + map);
    assertThat(ids("masks")).hasSize(1);

    source.touch("masks/phantom_FA15.nii");
    assertThat(ids("masks")).containsExactly("phantom_FA15");
    assertThat(find(ALL, "masks").warnings()).singleElement().asString().contains(map);
  }

  @Test
  void takesEachScanOnceAndNothingElse() {
    source.touch(
        "d/a.nii.gz",
        "d/._a.nii.gz",
        "d/a_mask.nii.gz",
        "d/a_corrected.nii.gz",
        "d/a_field.nii.gz",
        "d/a.mgz",
        "d/notes.txt",
        "d/.git/x.nii",
        "d/s/B.NII",
        "d/s/p.hdr",
        "d/s/p.img",
        "d/old/.unshade/x",
        "d/old/z_corrected.nii.gz",
        "d/t/1.dcm",
        "d/t/2.dcm");
    Cohort cohort = find(ALL, "d");
    assertThat(ids(cohort)).containsExactly("a", "s/B", "s/p", "t/1");
    assertThat(cohort.warnings()).singleElement().asString().contains("a_mask.nii.gz");
    assertThat(cohort.inputs().get(1).outputName("field", ".nii.gz")).isEqualTo("s/B_field.nii.gz");
    assertThat(cohort.datasetFiles("1")).isEmpty();
  }

  @Test
  void anEarlierOutputThatIsNamedGivesItsCorrectedVolumes() {
    source.touch(
        "old/.unshade/x",
        "old/a_corrected.nii.gz",
        "old/a_energy.nii.gz",
        "old/report/a_corrected.png");
    assertThat(ids("old")).containsExactly("a_corrected");
  }

  @Test
  void theOutputIsNotSearchedButMayBeTheInputFolder() {
    source.touch(
        "a.nii",
        "out/b.nii",
        "out/b_corrected.nii.gz",
        "out/b_energy.nii.gz",
        "out/.unshade/x",
        "out/report/b.png");
    assertThat(ids(".")).containsExactly("a");
    assertThat(ids("out")).containsExactly("b");
    assertThatThrownBy(() -> ids("out/b.nii", "out/b_corrected.nii.gz"))
        .hasMessageContaining("overwrite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "d/*/t1.nii;s1/t1 s2/t1",
        "d/s[!1]/t?.*;s2/t1 s2/t2",
        "d/**/t2.nii;s2/deep/t2 s2/t2",
        "d/s1/{t1,x}.nii;t1",
        "d/s1*;s1/t1",
        "d/[2].nii;[2]",
        "d/[3].nii;3",
        "d/[x]/*;y",
        "d/p.*;p"
      })
  void globsNameScansFromTheirFixedFolderAndLiteralPathsWin(String glob, String expected) {
    source.touch(
        "d/s1/t1.nii",
        "d/s2/t1.nii",
        "d/s2/t2.nii",
        "d/s2/deep/t2.nii",
        "d/[2].nii",
        "d/2.nii",
        "d/3.nii",
        "d/[x]/y.nii",
        "d/p.hdr",
        "d/p.img");
    assertThat(String.join(" ", ids(glob))).isEqualTo(expected);
  }

  @Test
  void refusesWhatCannotStart() {
    source.touch("d/a.nii", "d/A.nii.gz", "e/IM0001");
    assertRefused(ALL, "d", "two inputs", "a.nii", "A.nii.gz");
    assertRefused(ALL, "e", "no scans", "give DICOM, NIfTI");
    assertRefused(ALL, "e/*.nii", "no scan matches");
    assertRefused(ALL, "e/{a", "not a valid pattern");
    assertRefused(ALL, "f", "does not exist");
  }

  @Test
  void oneContrastSelectsAndNamesTheUnknown() {
    source.touch("d/a_T1W.nii", "d/b_flair_2.nii", "d/pd_07.nii");
    assertThat(find(ALL, "d").inputs())
        .extracting(Input::contrast)
        .containsExactly("T1w", "FLAIR", "");
    Cohort chosen = find(selection(List.of(), List.of("t1w"), null, Map.of()), "d");
    assertThat(ids(chosen)).containsExactly("a_T1W", "pd_07");
    assertThat(chosen.inputs()).extracting(Input::contrast).containsOnly("T1w");
    assertRefused(
        selection(List.of(), List.of("T1w", "T2w"), null, Map.of()), "d", "--contrast", "T2w");
  }

  @Test
  void findsMasksByName() {
    source.touch(
        "d/p1_T1.nii",
        "d/p1_T2.nii",
        "d/p10_T1.nii",
        "d/p2.nii",
        "d/p3/t1.nii",
        "m/p1_mask.nii",
        "m/p1_T2_brainmask.nii.gz",
        "m/p2.nii.gz",
        "m/p3/mask.nii",
        "none/q_mask.nii");
    assertThat(masks("d", "m"))
        .containsExactly(
            "", "m/p1_mask.nii", "m/p1_T2_brainmask.nii.gz", "m/p2.nii.gz", "m/p3/mask.nii");
    assertThatThrownBy(() -> masks("d", "none")).hasMessageContaining("gives no scan a mask");
    source.touch("m/p1-mask.nii");
    assertThatThrownBy(() -> masks("d", "m")).hasMessageContaining("both");
  }

  @Test
  void findsMasksBesideTheirScans() {
    source.touch("d/a.nii", "d/a_mask.nii", "d/b.nii");
    assertThat(masks("d", "d")).containsExactly("d/a_mask.nii", "");
  }

  @Test
  void followsLinksWithoutLoopingAndKeepsADanglingScan(@TempDir Path root) throws IOException {
    Path scans = Files.createDirectories(root.resolve("d/s"));
    Files.createFile(scans.resolve("a: 50% [1].nii"));
    Files.createFile(Files.createDirectory(root.resolve("elsewhere")).resolve("b.nii"));
    Files.createSymbolicLink(scans.resolve("up"), root);
    Files.createSymbolicLink(root.resolve("d/latest"), scans);
    Files.createSymbolicLink(root.resolve("d/more"), root.resolve("elsewhere"));
    Files.createSymbolicLink(root.resolve("d/unfetched.nii"), root.resolve("gone"));
    assertThat(ids(Inputs.find(new LocalStore(), Location.local(root), List.of("d"), ALL, null)))
        .containsExactly("unfetched", "more/b", "s/a: 50% [1]");
  }

  @Test
  void aLargeCohortCostsOneCallAFolder() {
    for (int i = 0; i < 10_000; i++) {
      source.touch("d/" + i % 10 + "/s" + i + ".nii.gz", "m/s" + i + "_mask.nii.gz");
    }
    assertThat(masks("d", "m")).hasSize(10_000).doesNotHaveDuplicates();
    assertThat(source.calls()).isLessThan(20);
  }
}
