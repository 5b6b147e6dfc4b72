package org.unshade.standardize;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.settings.Settings;
import org.unshade.standardize.anchors.AnchorSearch;
import org.unshade.standardize.anchors.AnchoredScale;
import org.unshade.standardize.levels.LevelScale;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.levels.TissueScale;
import org.unshade.standardize.percentiles.LandmarkSamples;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * How a scan's landmarks are found, and where the two outer ones go on the standard scale (Nyul and
 * Udupa 1999).
 *
 * @param lowPercentile the first landmark, in percent
 * @param highPercentile the last landmark, in percent
 * @param bottom the first landmark's place on the standard scale
 * @param top the last landmark's place on the standard scale
 */
public record ScaleRule(
    LandmarkSet kind, double lowPercentile, double highPercentile, double bottom, double top)
    implements Serializable {

  /** Which voxels count, and which landmarks lie between the outer two. */
  public enum LandmarkSet {
    /** The default: a {@link LevelScale}. The percentiles serve the tables and the methods. */
    LEVELS,
    /** The default of release 1.2: an {@link AnchoredScale}. */
    ANCHORS,
    TISSUE,
    DECILES,
    QUARTILES,
    MEDIAN,
    MODE;

    /** The mode stands in the median's place. */
    private DoubleStream percentiles() {
      return switch (this) {
        case LEVELS, ANCHORS, TISSUE, DECILES ->
            DoubleStream.of(10, 20, 30, 40, 50, 60, 70, 80, 90);
        case QUARTILES -> DoubleStream.of(25, 50, 75);
        case MEDIAN, MODE -> DoubleStream.of(50);
      };
    }
  }

  public static final Setting<LandmarkSet> LANDMARKS =
      Setting.of(
          "landmarks",
          SettingType.choice(List.of(LandmarkSet.values()), Setting::word),
          null,
          "The rule that matches a scan to the standard scale. levels and its predecessor anchors match the intensities of two tissues. The others match percentiles, as Nyul and Udupa do. Default: levels, or tissue if you give --percentiles or --scale-range.");
  public static final Setting<double[]> PERCENTILES =
      Setting.numbers(
          "percentiles", "1,99", 0, 100, "The lowest and the highest percentile that are matched.");
  public static final Setting<double[]> RANGE =
      Setting.numbers(
          "scale-range",
          "100,1000",
          0,
          1e9,
          "The values that those two percentiles get on the standard scale.");
  public static final List<Setting<?>> SETTINGS = List.of(LANDMARKS, PERCENTILES, RANGE);

  public static final LandmarkSet DEFAULT = LandmarkSet.LEVELS;

  /** A brain mask is not this much larger than the brain that the rule finds; a whole head is. */
  private static final double MASK_EXCESS = 1.4;

  /**
   * In log intensity, a brain mask spans more than this share of what the brain that is found does.
   */
  private static final double ONE_TISSUE = 0.35;

  public ScaleRule {
    double first = kind.percentiles().min().orElseThrow();
    double last = kind.percentiles().max().orElseThrow();
    if (!(lowPercentile < first && highPercentile > last)) {
      throw new InputException(
          "the percentiles do not enclose the other landmarks of " + Setting.word(kind),
          "give one below " + Numbers.plain(first) + " and one above " + Numbers.plain(last));
    }
    if (!(bottom < top)) {
      throw new InputException(
          "the scale-range does not rise", "give the lower end first, as in " + RANGE.fallback());
    }
  }

  public static ScaleRule of(Settings settings) {
    double[] percentiles = pair(settings, PERCENTILES);
    double[] range = pair(settings, RANGE);
    return new ScaleRule(
        settings.find(LANDMARKS).orElse(LandmarkSet.TISSUE),
        percentiles[0],
        percentiles[1],
        range[0],
        range[1]);
  }

  /**
   * For a scale that is about to be trained. Settings of percentiles ask for a rule that has them.
   *
   * @param usual the rule where the settings say nothing
   * @param warn hears where such a setting has changed the rule
   */
  public static ScaleRule forNewScale(Settings settings, LandmarkSet usual, Consumer<String> warn) {
    Optional<Setting<?>> given = SETTINGS.stream().filter(settings::has).findFirst();
    if (given.isEmpty()) {
      return of(settings.with(LANDMARKS.name(), Setting.word(usual)));
    }
    if (!settings.has(LANDMARKS)) {
      warn.accept(
          "--"
              + given.get().name()
              + " selects --landmarks tissue, a scale of percentiles; add --landmarks levels for the default scale");
    }
    return of(settings);
  }

  /** Whether the scale is a {@link TissueScale}, and not one of percentiles. */
  public boolean isAnchored() {
    return kind == LandmarkSet.LEVELS || kind == LandmarkSet.ANCHORS;
  }

  /** Under a rule of percentiles they serve only to tell kinds of scan apart. */
  TissueLevels tissueLevels(Volume corrected) {
    return kind == LandmarkSet.ANCHORS ? AnchorSearch.of(corrected) : TissueLevels.of(corrected);
  }

  /** The settings that give this rule. */
  public Settings settings() {
    return Settings.DEFAULTS
        .with(LANDMARKS.name(), Setting.word(kind))
        .with(
            PERCENTILES.name(), Numbers.plain(lowPercentile) + "," + Numbers.plain(highPercentile))
        .with(RANGE.name(), Numbers.plain(bottom) + "," + Numbers.plain(top));
  }

  /** Such as p1, p10 ... p99. */
  public List<String> landmarkNames() {
    List<String> names = new ArrayList<>();
    percentiles().forEach(percentile -> names.add("p" + Numbers.plain(percentile)));
    if (kind == LandmarkSet.MODE) {
      names.set(1, "mode");
    }
    return List.copyOf(names);
  }

  /**
   * A scan's landmarks in its own unit: positive, never falling, one for each name. They are NaN
   * where no voxel is usable.
   *
   * @param maskGiven whether the foreground is the user's; one that a method found is not relied on
   */
  public double[] landmarks(Volume corrected, Mask foreground, boolean maskGiven) {
    return landmarks(corrected, null, foreground, maskGiven);
  }

  /** The same for a scan that is yet to have a bias field taken out, without making that volume. */
  public double[] landmarks(
      Volume image, @Nullable BiasField field, Mask foreground, boolean maskGiven) {
    return landmarks(
        maskGiven && !isAnchored()
            ? LandmarkSamples.inside(image, field, foreground, findsBrain())
            : samplesWithoutMask(image, field));
  }

  /** Whether landmarks from a mask span far less than the brain's, as those of one tissue do. */
  boolean spanOneTissue(double[] landmarks, Volume corrected) {
    double[] whole = landmarks(samplesWithoutMask(corrected, null));
    int last = landmarks.length - 1;
    return Math.log(landmarks[last] / landmarks[0]) < ONE_TISSUE * Math.log(whole[last] / whole[0]);
  }

  private boolean findsBrain() {
    return kind == LandmarkSet.TISSUE || isAnchored();
  }

  /** The rule as the flags that give it. */
  @Override
  public String toString() {
    List<String> flags = new ArrayList<>();
    settings().given().forEach((name, value) -> flags.add("--" + name + " " + value));
    return String.join(" ", flags);
  }

  /** Where landmarks are taken in a scan that has no mask: a weight from 0 to 1 for each voxel. */
  public float[] foreground(Volume corrected) {
    return samplesWithoutMask(corrected, null).weightsOn(corrected);
  }

  /**
   * Landmarks where it is not known whether the foreground is the user's. It is taken for a mask if
   * the scans to compare with had masks and it is hardly larger than what this rule finds without
   * one.
   */
  double[] landmarksWithin(Volume image, Mask foreground, boolean othersMasked) {
    LandmarkSamples found = samplesWithoutMask(image, null);
    LandmarkSamples given = LandmarkSamples.inside(image, null, foreground, findsBrain());
    return landmarks(othersMasked && given.volume() < MASK_EXCESS * found.volume() ? given : found);
  }

  private LandmarkSamples samplesWithoutMask(Volume image, @Nullable BiasField field) {
    return LandmarkSamples.withoutMask(image, field, findsBrain());
  }

  private double[] landmarks(LandmarkSamples samples) {
    double[] shares = percentiles().map(percentile -> percentile / 100).toArray();
    double[] landmarks = Quantiles.of(samples.values(), samples.weights(), shares);
    if (kind == LandmarkSet.MODE && landmarks[0] < landmarks[2]) {
      landmarks[1] = mode(samples, landmarks[0], landmarks[2]);
    }
    return landmarks;
  }

  private DoubleStream percentiles() {
    return DoubleStream.concat(DoubleStream.of(lowPercentile, highPercentile), kind.percentiles())
        .sorted();
  }

  private static double mode(LandmarkSamples samples, double low, double high) {
    return Histogram.of(samples.values(), samples.weights(), low, high, 512)
        .smoothed((high - low) / 64)
        .mode();
  }

  private static double[] pair(Settings settings, Setting<double[]> setting) {
    double[] values = settings.get(setting);
    if (values.length != 2) {
      throw new InputException(
          "the setting " + setting.name() + " cannot be " + Arrays.toString(values),
          "give two numbers, as in " + setting.fallback());
    }
    return values;
  }
}
