package org.unshade.standardize.levels;

import java.io.Serializable;
import java.util.Arrays;
import org.unshade.stats.FixedPoint;

/**
 * Sums of the {@link TissueLevels} of the volumes in which they were found, in millionths.
 *
 * @param gaps of the logarithm of the brighter level over the darker
 */
public record LevelSums(long volumes, long gaps, long[] shape, long[] traits)
    implements Serializable {
  public static final LevelSums NONE =
      new LevelSums(0, 0, new long[TissueLevels.SHAPE_BINS], new long[ScanTraits.COUNT]);

  public static LevelSums of(TissueLevels levels) {
    return levels.found()
        ? new LevelSums(
            1, whole(levels.gap()), wholes(levels.shape()), wholes(levels.traits().toArray()))
        : NONE;
  }

  public LevelSums merge(LevelSums other) {
    return new LevelSums(
        volumes + other.volumes,
        gaps + other.gaps,
        FixedPoint.sum(shape, other.shape),
        FixedPoint.sum(traits, other.traits));
  }

  public boolean sameAs(LevelSums other) {
    return volumes == other.volumes
        && gaps == other.gaps
        && Arrays.equals(shape, other.shape)
        && Arrays.equals(traits, other.traits);
  }

  public boolean possibleAmong(long all) {
    return volumes >= 0
        && volumes <= all
        && (volumes == 0 ? gaps == 0 : gaps > 0)
        && FixedPoint.areCounts(shape, TissueLevels.SHAPE_BINS)
        && traits.length == ScanTraits.COUNT;
  }

  public double meanGap() {
    return mean(gaps);
  }

  double[] meanShape() {
    return Arrays.stream(shape).mapToDouble(this::mean).toArray();
  }

  public ScanTraits meanTraits() {
    return ScanTraits.of(Arrays.stream(traits).mapToDouble(this::mean).toArray());
  }

  private double mean(long sum) {
    return sum / FixedPoint.ONE / Math.max(1, volumes);
  }

  private static long whole(double value) {
    return Math.round(FixedPoint.ONE * value);
  }

  private static long[] wholes(double[] values) {
    return Arrays.stream(values).mapToLong(LevelSums::whole).toArray();
  }
}
