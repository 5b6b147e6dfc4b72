package org.unshade.standardize;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.unshade.standardize.anchors.AnchoredScale;
import org.unshade.standardize.levels.BodyPart;
import org.unshade.standardize.levels.LevelScale;
import org.unshade.standardize.levels.LevelSums;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.levels.TissueScale;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.stats.FixedPoint;
import org.unshade.stats.GeneralizedGaussian;
import org.unshade.tissue.Flatness;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/**
 * Sums over the volumes of one contrast. All are whole numbers, so they add up to the same in any
 * order.
 *
 * @param sites the count of volumes by site
 * @param masked how many of them came with a mask
 * @param places each landmark's place between the outer two, in parts of {@link FixedPoint#ONE}
 * @param ratios each landmark over the scan's level, in parts of {@link FixedPoint#ONE}
 * @param intensities the histogram of {@link TissueHistogram}
 * @param gradients the histogram of {@link GeneralizedGaussian}
 * @param levels of the brains, under any rule, since they tell kinds of scan apart; only anchored
 *     models store them
 * @param organLevels the same of the other scans
 */
public record ContrastStatistics(
    Map<String, Long> sites,
    long masked,
    long[] places,
    long[] ratios,
    long[] intensities,
    long[] gradients,
    LevelSums levels,
    LevelSums organLevels)
    implements Serializable {

  /** Millimetres between the samples behind both histograms, in a human head. */
  private static final double SPACING = 2;

  /** Keeps one hot voxel from overflowing a sum. */
  private static final double LARGEST_RATIO = 1e3;

  public ContrastStatistics {
    sites = Collections.unmodifiableSortedMap(new TreeMap<>(sites));
    // Older cached fits have none.
    levels = Objects.requireNonNullElse(levels, LevelSums.NONE);
    organLevels = Objects.requireNonNullElse(organLevels, LevelSums.NONE);
  }

  static ContrastStatistics of(
      ScaleRule rule, String site, Volume corrected, Mask foreground, boolean userMask) {
    boolean maskGiven = userMask && !rule.isAnchored();
    double[] landmarks = rule.landmarks(corrected, foreground, maskGiven);
    Standardizer.requireFound(landmarks);
    int last = landmarks.length - 1;
    double span = landmarks[last] - landmarks[0];
    double level = level(landmarks);
    long[] places = new long[landmarks.length];
    long[] ratios = new long[landmarks.length];
    for (int k = 0; k <= last; k++) {
      double place = span > 0 ? (landmarks[k] - landmarks[0]) / span : (double) k / last;
      places[k] = Math.round(FixedPoint.ONE * place);
      ratios[k] =
          Math.max(1, Math.round(FixedPoint.ONE * Math.min(LARGEST_RATIO, landmarks[k] / level)));
    }
    double spacing = SPACING * foreground.relativeSize();
    Samples samples =
        Samples.around(corrected, maskGiven ? foreground : Mask.full(corrected.grid()), spacing);
    Volume coarse = new Volume(samples.grid(), samples.values());
    float[] weights = maskGiven ? samples.weights() : rule.foreground(coarse);
    TissueLevels levels = rule.tissueLevels(corrected);
    boolean brain = levels.part() == BodyPart.BRAIN;
    return new ContrastStatistics(
        Map.of(site, 1L),
        maskGiven ? 1 : 0,
        places,
        ratios,
        TissueHistogram.count(samples.values(), Flatness.favourFlat(coarse, weights), landmarks),
        GeneralizedGaussian.count(coarse, weights),
        brain ? LevelSums.of(levels) : LevelSums.NONE,
        brain ? LevelSums.NONE : LevelSums.of(levels));
  }

  /** The body part of most of the volumes. */
  public BodyPart part() {
    return organLevels.volumes() > levels.volumes() ? BodyPart.OTHER : BodyPart.BRAIN;
  }

  /** The sums of that part. */
  public LevelSums prevailingLevels() {
    return part() == BodyPart.BRAIN ? levels : organLevels;
  }

  /** The scale of an anchored rule that puts the two tissues at these values. */
  public TissueScale scale(ScaleRule rule, double darker, double brighter) {
    return rule.kind() == ScaleRule.LandmarkSet.ANCHORS
        ? new AnchoredScale(darker, brighter, levels)
        : new LevelScale(part(), darker, brighter, prevailingLevels());
  }

  public long volumes() {
    return sites.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Whether volumes could have given these sums under a rule. */
  public boolean possibleUnder(ScaleRule rule) {
    int landmarks = rule.landmarkNames().size();
    return !sites.isEmpty()
        && sites.values().stream().allMatch(count -> count > 0)
        && masked >= 0
        && masked <= volumes()
        && rising(places, landmarks)
        && places[0] == 0
        && places[landmarks - 1] == Math.round(FixedPoint.ONE * volumes())
        && rising(ratios, landmarks)
        && ratios[0] > 0
        && FixedPoint.areCounts(intensities, TissueHistogram.BINS)
        && FixedPoint.areCounts(gradients, GeneralizedGaussian.BINS)
        && levels.possibleAmong(volumes())
        && organLevels.possibleAmong(volumes() - levels.volumes());
  }

  boolean sameAs(ContrastStatistics other, ScaleRule rule) {
    return (!rule.isAnchored()
            || (levels.sameAs(other.levels) && organLevels.sameAs(other.organLevels)))
        && sites.equals(other.sites)
        && masked == other.masked
        && Arrays.equals(places, other.places)
        && Arrays.equals(ratios, other.ratios)
        && Arrays.equals(intensities, other.intensities)
        && Arrays.equals(gradients, other.gradients);
  }

  ContrastStatistics merge(ContrastStatistics other) {
    Map<String, Long> both = new TreeMap<>(sites);
    other.sites.forEach((site, count) -> both.merge(site, count, Long::sum));
    return new ContrastStatistics(
        both,
        masked + other.masked,
        FixedPoint.sum(places, other.places),
        FixedPoint.sum(ratios, other.ratios),
        FixedPoint.sum(intensities, other.intensities),
        FixedPoint.sum(gradients, other.gradients),
        levels.merge(other.levels),
        organLevels.merge(other.organLevels));
  }

  /** A scan's brightness: the mean of its inner landmarks, which a bias field hardly moves. */
  static double level(double[] landmarks) {
    return Arrays.stream(landmarks, 1, landmarks.length - 1).average().orElseThrow();
  }

  private static boolean rising(long[] values, int length) {
    return values.length == length
        && Arrays.equals(values, Arrays.stream(values).sorted().toArray());
  }
}
