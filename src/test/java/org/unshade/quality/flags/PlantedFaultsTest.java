package org.unshade.quality.flags;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.auto.AutoMethod;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observations;
import org.unshade.quality.Rows;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.metrics.Measurement;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.ScaleRule;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Sixty scans from three sites, as a user would have them: with no labels and no true fields. */
class PlantedFaultsTest {
  private static final int WRONG_CONTRAST = 7;
  private static final int WRONG_MASK = 23;
  private static final int LOST_SLAB = 42;

  @Test
  void allThreeFaultsAreFlaggedAndAtMostTwoOtherScans() {
    List<List<String>> flags = Flags.of(IntStream.range(0, 60).mapToObj(this::row).toList());

    assertThat(flags.get(WRONG_CONTRAST)).anyMatch(it -> it.startsWith("Unusual histogram"));
    assertThat(flags.get(WRONG_MASK)).anyMatch(it -> it.contains("as dark as air"));
    assertThat(flags.get(LOST_SLAB)).contains("Lost slices: 3 inside the object are blank");
    assertThat(flags.stream().filter(it -> !it.isEmpty())).hasSizeLessThanOrEqualTo(3 + 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"T1W", "T2W", "FLAIR"})
  void anEvenNeckIsNoBiasButAFieldThatWasMissedIs(Contrast contrast) {
    Volume head = Phantom.of(1, Protocol.of(contrast, 2, 3, 40)).image();
    Correction fit = Correction.of(new AutoMethod(), Scan.of(head, null), Settings.DEFAULTS);
    ScanMetrics even = Measurement.of(Observations.plain(head, fit.field(), fit.foreground()));
    assertThat(even.values().get(Metric.TREND_AFTER)).isGreaterThan(20);
    assertThat(flags(even)).isEmpty();

    Grid grid = head.grid();
    for (int i = 0; i < grid.count(); i++) {
      head.voxels()[i] *= (float) Math.exp(grid.coordinate(i, 1) / 100);
    }
    assertThat(flags(Measurement.of(Observations.plain(head, fit.field(), fit.foreground()))))
        .anyMatch(it -> it.startsWith("Bias may remain"));
  }

  private static List<String> flags(ScanMetrics metrics) {
    return Flags.of(List.of(Rows.done("head", "", "auto", metrics, List.of()))).get(0);
  }

  private MetricsRow row(int subject) {
    int site = subject % 3;
    Contrast contrast = subject == WRONG_CONTRAST ? Contrast.T2W : Contrast.T1W;
    double strength = 20 + 10 * (subject % 5);
    Protocol protocol =
        new Protocol(contrast, 4, 2 + site, strength, 300 << site, 0.9 + 0.1 * site, 0, 0);
    Phantom head = Phantom.of(subject, protocol);
    Volume image = head.image();
    Grid grid = image.grid();
    if (subject == LOST_SLAB) {
      Arrays.fill(image.voxels(), grid.index(0, 0, 20), grid.index(0, 0, 23), 0);
    }
    Mask mask = subject == WRONG_MASK ? lifted(head.brain(), 8) : head.brain();
    Correction fit = Correction.of(new AutoMethod(), Scan.of(image, mask), Settings.DEFAULTS);
    double[] landmarks =
        ScaleRule.of(Settings.DEFAULTS)
            .landmarks(fit.field().correct(image), fit.foreground(), true);
    ScanMetrics metrics = Measurement.of(Observations.plain(image, fit.field(), fit.foreground()));
    MetricsRow row =
        Rows.done(
            "" + subject, "" + site, "auto", metrics, Arrays.stream(landmarks).boxed().toList());
    return Rows.with(row, fit.convergence().converged(), row.scan().columns());
  }

  private static Mask lifted(Mask mask, int slices) {
    int shift = mask.grid().index(0, 0, slices);
    byte[] levels = new byte[mask.levels().length];
    System.arraycopy(mask.levels(), 0, levels, shift, levels.length - shift);
    return new Mask(mask.grid(), levels);
  }
}
