package org.unshade.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.OutputLayout;
import org.unshade.method.Convergence;
import org.unshade.method.Correction;
import org.unshade.method.FitDiagnostics;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observations;
import org.unshade.quality.Remarks;
import org.unshade.quality.Rows;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.Spot;
import org.unshade.quality.metrics.Measurement;
import org.unshade.results.FitCache.CachedFit;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ScaleRule;

class StoredRecordsTest {
  private static final Phantom HEAD = Phantom.of(1, Protocol.of(Contrast.T1W, 12, 3, 40));
  private static final Path VERSION_2 =
      Path.of("src/test/resources/org/unshade/results/fit-v2.zip");

  @TempDir Path output;

  @Test
  void aRowIsSmallAndSurvivesJson() throws IOException {
    ScanMetrics metrics = Measurement.of(Observations.perfect(HEAD));
    MetricsRow row =
        Rows.done("a", "b", "auto", metrics, Collections.nCopies(11, 123.456789012345));
    byte[] json = Json.MAPPER.writeValueAsBytes(row);

    // A name and five digits for each metric, and the rest.
    assertThat(json.length).isLessThan(30 * metrics.values().size() + 800);
    assertThat(Json.MAPPER.readValue(json, MetricsRow.class)).isEqualTo(row);
  }

  @Test
  void aStoredRowKeepsItsTrialsAndRemarks() throws IOException {
    Path stored = VERSION_2.resolveSibling("row-with-trials.json");
    MetricsRow row = Json.MAPPER.readValue(stored.toFile(), MetricsRow.class);

    assertThat(row.metrics().trials()).isEqualTo(Map.of("follow", 2.5, "noise", 0.01));
    assertThat(row.metrics().remarks())
        .isEqualTo(new Remarks(true, new Spot(List.of(60.0, 90.0, 75.0), 20, "at voxel 6, 9, 7")));
    assertThat(Json.MAPPER.readValue(Json.MAPPER.writeValueAsBytes(row), MetricsRow.class))
        .isEqualTo(row);
  }

  @Test
  void aCachedFitComesBackWholeWithItsFingerprint() throws IOException {
    Correction correction =
        new Correction(
            Observations.field(HEAD.field()),
            HEAD.brain(),
            new Convergence(7, true),
            new FitDiagnostics(0.01, HEAD.brain().outside()),
            Map.of("segmentation", HEAD.labels()));
    CohortStatistics statistics =
        CohortStatistics.of(
            ScaleRule.of(Settings.DEFAULTS), "T1w", "north", HEAD.image(), HEAD.brain(), true);
    FitCache cache = new FitCache(new LocalStore(), Location.local(output));
    cache.put("a", new CachedFit("abc", statistics, correction));

    assertThat(cache.read("a", false).orElseThrow().statistics().sameAs(statistics)).isTrue();
    assertThat(cache.read("a", true).orElseThrow().correction())
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, float[].class)
        .withEqualsForType(Arrays::equals, byte[].class)
        .isEqualTo(correction);
    assertThat(cache.read("a", false).orElseThrow().fingerprint()).isEqualTo("abc");
  }

  @Test
  void aFitOfVersion3OpensWithTheLevelsOfItsOrgans() throws IOException {
    byte[] stored = Files.readAllBytes(VERSION_2.resolveSibling("fit-v3.zip"));

    CachedFit fit = FitFormat.read(new BufferedInputStream(new ByteArrayInputStream(stored)), true);

    assertThat(fit.statistics().contrasts().get("T1w").organLevels().volumes()).isOne();
    assertThat(fit.correction().foreground().isEmpty()).isFalse();
  }

  @Test
  void aFitOfVersion2OpensAndOneThatIsCutShortCountsAsNone() throws IOException {
    byte[] stored = Files.readAllBytes(VERSION_2);
    Path file = Files.createDirectories(output.resolve(OutputLayout.FITS)).resolve(Digest.of("a"));
    CachedFit fit = FitFormat.read(new BufferedInputStream(new ByteArrayInputStream(stored)), true);
    Files.write(file, Arrays.copyOf(stored, stored.length / 2));

    assertThat(fit.statistics().volumes()).isOne();
    assertThat(fit.correction().foreground().count()).isEqualTo(722);
    assertThat(new FitCache(new LocalStore(), Location.local(output)).read("a", true)).isEmpty();
  }
}
