package org.unshade.standardize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Settings;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.stats.Moments;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Young heads of the IXI dataset and elderly ones, with automatic tissue labels. */
class RealHeadsTest {
  private static final Path FOLDER = Path.of("../shared/data").toAbsolutePath().normalize();

  private static final List<String> IXI =
      Stream.of("012", "014", "033", "039", "049").map(id -> "ixi/IXI" + id).toList();

  private record Head(
      CohortStatistics statistics, double[] landmarks, Volume image, Volume labels) {
    static Head of(String id, boolean masked) {
      Volume image = Scans.read(FOLDER.resolve(id + "_T1w.nii.gz"));
      Volume labels = Scans.read(FOLDER.resolve(id + "_tissues.nii.gz"));
      Scan scan = Scan.of(image, masked ? Mask.positive(labels) : null);
      Correction correction = Correction.of(Methods.named("auto"), scan, Settings.DEFAULTS);
      Volume corrected = correction.field().correct(image);
      return new Head(
          CohortStatistics.of(Cohorts.TISSUE, "", "", corrected, correction.foreground(), masked),
          Cohorts.TISSUE.landmarks(corrected, correction.foreground(), masked),
          corrected,
          labels);
    }
  }

  @ParameterizedTest
  @CsvSource({"true,1.2,0.35", "false,0.7,0.35"})
  void tissuesAgreeBetweenSubjects(boolean masked, double cortexCv, double whiteCv) {
    assumeTrue(Files.isDirectory(FOLDER), "the heads are not in " + FOLDER);
    List<Head> heads = IXI.stream().map(id -> Head.of(id, masked)).toList();
    SummaryStatistics cortex = levels(heads, heads, Cohorts.GREY);
    SummaryStatistics white = levels(heads, heads, Cohorts.WHITE);
    assertThat(100 * cortex.getStandardDeviation() / cortex.getMean()).isLessThan(cortexCv);
    assertThat(100 * white.getStandardDeviation() / white.getMean()).isLessThan(whiteCv);
    for (Head fifth : heads) {
      List<Head> four = heads.stream().filter(head -> !head.equals(fifth)).toList();
      assertThat(levels(four, List.of(fifth), Cohorts.WHITE).getMean())
          .isCloseTo(levels(four, four, Cohorts.WHITE).getMean(), withinPercentage(0.8));
    }
  }

  @Test
  void theDefaultHoldsYoungAndElderlyHeadsTogether() {
    assumeTrue(Files.isDirectory(FOLDER), "the heads are not in " + FOLDER);
    List<Head> heads =
        Stream.concat(
                IXI.stream(),
                IntStream.of(1, 3, 5, 7, 9, 12, 14, 16, 18, 20, 21)
                    .mapToObj(number -> "elderly/Subj" + number))
            .map(name -> Head.of(name, false))
            .toList();
    ContrastModel model =
        CohortModel.of(
                heads.stream()
                    .map(Head::image)
                    .map(
                        image ->
                            CohortStatistics.of(
                                Cohorts.DEFAULT, "", "", image, Mask.positive(image), false))
                    .reduce(CohortStatistics::merge)
                    .orElseThrow())
            .contrast("");
    Moments cortex = new Moments();
    Moments white = new Moments();
    for (Head head : heads) {
      Standardizer map = Cohorts.scale(model, head.image()).map();
      cortex.add(map.apply(Cohorts.median(head.image(), head.labels(), Cohorts.GREY)));
      white.add(map.apply(Cohorts.median(head.image(), head.labels(), Cohorts.WHITE)));
    }
    assertThat(cortex.cv()).isLessThan(2.2);
    assertThat(white.cv()).isLessThan(1.2);
  }

  private static SummaryStatistics levels(List<Head> training, List<Head> heads, int label) {
    CohortStatistics sums =
        training.stream().map(Head::statistics).reduce(CohortStatistics::merge).orElseThrow();
    ContrastModel model = CohortModel.of(sums).contrast("");
    SummaryStatistics levels = new SummaryStatistics();
    for (Head head : heads) {
      float median = Cohorts.median(head.image(), head.labels(), label);
      levels.addValue(model.standardizer(head.landmarks()).apply(median));
    }
    return levels;
  }
}
