package org.unshade.quality.flags;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.RobustSpread;
import org.unshade.settings.Numbers;

/** What is usual in a group of scans, and how one scan departs from it. */
final class CohortOutliers {
  /** In the logarithm: scans of one scanner and protocol differ by less. */
  private static final double ALIKE_LEVEL = 0.25;

  private final String whose;
  private final RobustSpread volume;
  private final RobustSpread dark;
  private final RobustSpread range;
  private final RobustSpread deviation;
  private final RobustSpread roughness;
  private final RobustSpread level;
  private final double[] sortedLevels;
  private final List<RobustSpread> shape;

  /** The group is named as in "its site". */
  CohortOutliers(List<MetricsRow> rows, String whose) {
    this.whose = whose;
    volume = RobustSpread.of(rows, row -> Math.log(row.metric(Metric.FOREGROUND_ML)));
    dark = RobustSpread.of(rows, row -> row.metric(Metric.FOREGROUND_DARK));
    range = RobustSpread.of(rows, row -> Math.log1p(row.metric(Metric.FIELD_RANGE)));
    deviation = RobustSpread.of(rows, row -> row.metric(Metric.FIELD_DEVIATION));
    roughness = RobustSpread.of(rows, row -> Math.log1p(row.metric(Metric.FIELD_ROUGHNESS)));
    level = RobustSpread.of(rows, CohortOutliers::level);
    sortedLevels = rows.stream().mapToDouble(CohortOutliers::level).sorted().toArray();
    int landmarks = rows.stream().mapToInt(row -> row.landmarks().own().size()).max().orElse(0);
    shape =
        IntStream.range(0, landmarks)
            .mapToObj(i -> RobustSpread.of(rows, it -> shape(it, i)))
            .toList();
  }

  List<String> departures(MetricsRow row) {
    List<String> reasons = new ArrayList<>();
    double ml = row.metric(Metric.FOREGROUND_ML);
    if (volume.isFar(Math.log(ml), 0.09)) {
      reasons.add(unlike("Unusual foreground: it holds %s ml", ml, Math.exp(volume.median())));
    }
    double air = row.metric(Metric.FOREGROUND_DARK);
    if (air > dark.median() && air <= Flags.MOST_DARK && dark.isFar(air, 1.5)) {
      reasons.add(unlike("Unusual foreground: %s%% of it is as dark as air", air, dark.median()));
    }
    double span = row.metric(Metric.FIELD_RANGE);
    double bend = row.metric(Metric.FIELD_ROUGHNESS);
    // The range rests on two extreme voxels, often in the neck, so the field's bulk must agree.
    boolean ordinary = row.metric(Metric.FIELD_DEVIATION) < 2 * deviation.median();
    if (!ordinary && Math.log1p(span) > range.median() && range.isFar(Math.log1p(span), 0.17)) {
      reasons.add(unlike("Unusual field: it spans %s%%", span, Math.expm1(range.median())));
    } else if (Math.log1p(bend) > roughness.median() && roughness.isFar(Math.log1p(bend), 0.17)) {
      double usual = Math.expm1(roughness.median());
      reasons.add(unlike("Unusual field: its roughness is %s", bend, usual));
    }
    int far = farLandmarks(row);
    if (far >= Math.max(1, shape.size() / 5)) {
      reasons.add(
          "Unusual histogram: %d of %d landmarks lie far from those of %s; check the contrast and the mask"
              .formatted(far, shape.size(), whose));
    } else if (row.landmarks().standardized().isEmpty()
        && level.isFar(level(row), ALIKE_LEVEL)
        && !hasCompany(level(row))) {
      double own = Math.exp(level(row));
      reasons.add(unlike("Unusual brightness: its median is %s", own, Math.exp(level.median())));
    }
    return reasons;
  }

  /** Whether enough scans share a level to be a site of their own, which nobody named. */
  private boolean hasCompany(double own) {
    int found = Arrays.binarySearch(sortedLevels, own);
    int alike = 0;
    int end = Math.min(sortedLevels.length, found + RobustSpread.FEWEST);
    for (int i = Math.max(0, found - RobustSpread.FEWEST + 1); i < end; i++) {
      alike += Math.abs(sortedLevels[i] - own) < 2 * ALIKE_LEVEL ? 1 : 0;
    }
    return alike >= RobustSpread.FEWEST;
  }

  private int farLandmarks(MetricsRow row) {
    int far = 0;
    for (int i = 0; i < shape.size(); i++) {
      RobustSpread peers = shape.get(i);
      far += peers.isFar(shape(row, i), 0.01 + 0.03 * Math.abs(peers.median())) ? 1 : 0;
    }
    return far;
  }

  private String unlike(String finding, double own, double usual) {
    return Numbers.format(finding + ", where %s is usual for ", own, usual) + whose;
  }

  /** The logarithm of the middle landmark. */
  private static double level(MetricsRow row) {
    List<Double> landmarks = row.landmarks().own();
    return landmarks.isEmpty() ? Double.NaN : Math.log(landmarks.get(landmarks.size() / 2));
  }

  /** The logarithm of a landmark over the middle one, which the scanner's gain does not move. */
  private static double shape(MetricsRow row, int i) {
    return i < row.landmarks().own().size()
        ? Math.log(row.landmarks().own().get(i)) - level(row)
        : Double.NaN;
  }
}
