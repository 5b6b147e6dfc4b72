package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;

/** What a release wrote in version 1 of each format. The sample is never made anew. */
class StoredFormatsTest extends CommandTestBase {
  private static final Path SAMPLE = Path.of("src/test/resources/org/unshade/cli/format-1");

  @BeforeEach
  void copySample() throws IOException {
    copy(SAMPLE);
  }

  @Test
  void itsVolumesExport() {
    expect(0, "export", out, folder.resolve("images"));
    assertThat(Scans.read(folder.resolve("images/ramp_corrected.nii.gz")).voxels())
        .isEqualTo(Scans.read(folder.resolve("ramp.nii")).voxels());
  }

  @Test
  void itsRecordsGiveEveryValueOfItsTableAgain() throws IOException {
    List<Map<String, String>> stored = Outputs.table(out, "metrics");
    expect(0, "report", out);
    assertThat(Outputs.table(out, "metrics"))
        .zipSatisfy(stored, (now, then) -> assertThat(now).containsAllEntriesOf(then))
        .hasSize(1);
  }

  @Test
  void itsRunResumesWithItsSettingsFile() {
    Path settings = folder.resolve("settings.conf");
    Printed printed = expect(0, "correct", folder.resolve("ramp.nii"), out, "--settings", settings);
    assertThat(printed.out()).contains("1 done by an earlier run");
    assertThat(printed.err()).contains("holds results of Unshade 1.0.0, which are kept");
  }

  @Test
  void itsResultsAreReplacedWithoutAWarning() {
    assertThat(expect(0, "correct", folder.resolve("ramp.nii"), out, "--overwrite").err())
        .doesNotContain("holds results");
  }

  @Test
  void itsSummaryTablesOpenAndTheirColumnsAreStillWritten() throws IOException {
    Path ranked = folder.resolve("ranked");
    Path scaled = folder.resolve("scaled");
    Path phantoms = folder.resolve("phantoms");
    expect(0, "simulate", phantoms, "--subjects", 2, "--voxel-size", 8);
    expect(0, "compare", phantoms.resolve("manifest.tsv"), ranked, "--methods", "auto,none");
    expect(0, "correct", phantoms.resolve("manifest.tsv"), scaled, "--standardize");
    assertSameColumns("ranking", ranked);
    assertSameColumns("sites", scaled);
  }

  private void assertSameColumns(String table, Path today) throws IOException {
    assertThat(Outputs.table(today, table))
        .zipSatisfy(
            Outputs.table(folder.resolve("summaries"), table),
            (now, then) -> assertThat(now.keySet()).containsAll(then.keySet()));
  }
}
