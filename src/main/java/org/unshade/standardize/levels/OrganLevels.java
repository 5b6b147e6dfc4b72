package org.unshade.standardize.levels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.stats.Quantiles;
import org.unshade.volume.AxisProfiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The levels of a scan that is no brain: that of its largest even organ, such as the liver, and the
 * median of the thick tissue that is clearly brighter, such as kidneys and spleen in T2.
 *
 * <p>A candidate level's score is the sum of d^8 over its samples, where d is their density, times
 * its intensity squared. The first favours a solid organ over a sheet of fat or muscle, and the
 * second leaves suppressed tissue last. The level is the candidates' soft maximum.
 */
final class OrganLevels {
  /** In log intensity: half the spread of one organ. */
  private static final double HALF_WIDTH = 0.12;

  /** The candidates overlap by half, and reach a factor of three from the core's median. */
  private static final double STEP = HALF_WIDTH;

  private static final int CANDIDATES_EACH_WAY = 9;

  /** The deviation over which density is taken, as a share of the body's width: 18 mm in adults. */
  private static final double THICKNESS = 0.05;

  /** A candidate counts as its score to this power, so one with half the score moves little. */
  private static final double SHARPNESS = 6;

  /** In log intensity: how much brighter another organ is than the largest, and over what taper. */
  private static final double OTHER_ORGAN = 0.35;

  private static final double TAPER = 0.2;

  /** The brighter organs count in full from this share of the body. */
  private static final double ENOUGH_BRIGHT = 0.02;

  /** A warning is due where another organ has this share of the best score. */
  private static final double RIVAL = 0.7;

  /** The mean log intensity of a candidate's samples, by their part in its score. */
  private record ScoredLevel(double level, double score) {}

  private final Grid grid;
  private final float[] logs;
  private final float[] weights;
  private final double sigma;

  private OrganLevels(Samples samples, double sigma) {
    grid = samples.grid();
    logs = BrainSamples.logsOf(samples);
    weights = Vectors.usable(samples.values());
    this.sigma = sigma;
  }

  static TissueLevels of(BrainSamples found) {
    Volume whole = found.whole();
    Mask body = found.body();
    double width = Arrays.stream(AxisProfiles.of(body).diameters()).max().orElseThrow();
    Samples samples =
        Samples.of(whole, Mask.full(whole.grid()), 2 * BrainSamples.spacing(whole.grid()));
    return new OrganLevels(samples, THICKNESS * width).levels(found.median(), body);
  }

  private TissueLevels levels(double start, Mask body) {
    List<ScoredLevel> candidates =
        IntStream.rangeClosed(-CANDIDATES_EACH_WAY, CANDIDATES_EACH_WAY)
            .mapToObj(k -> candidate(start, k * STEP))
            .filter(candidate -> candidate.score() > 0)
            .toList();
    ScoredLevel best =
        candidates.stream()
            .max(Comparator.comparingDouble(ScoredLevel::score))
            .orElse(new ScoredLevel(start, 1));
    double sum = best.level() * Double.MIN_NORMAL;
    double total = Double.MIN_NORMAL;
    boolean rivalled = false;
    for (ScoredLevel candidate : candidates) {
      double share = candidate.score() / best.score();
      sum += Math.pow(share, SHARPNESS) * candidate.level();
      total += Math.pow(share, SHARPNESS);
      rivalled |= share > RIVAL && Math.abs(candidate.level() - best.level()) > OTHER_ORGAN;
    }
    double main = sum / total;
    float[] bright = thickAbove(main + OTHER_ORGAN);
    double volume = Vectors.sum(bright) * grid.dx() * grid.dy() * grid.dz();
    double[] levels = {main, volume > 0 ? Quantiles.of(logs, bright, 0.5)[0] : main + OTHER_ORGAN};
    double bodyVolume = body.volume();
    return new TissueLevels(
        BodyPart.OTHER,
        Math.exp(levels[0]),
        Math.exp(levels[1]),
        Math.min(1, volume / (ENOUGH_BRIGHT * bodyVolume)),
        TissueLevels.shape(TissueLevels.places(logs, levels), above(main - OTHER_ORGAN)),
        ScanTraits.outsideBrain(bodyVolume),
        rivalled
            ? List.of(
                "two of its organs are about equally large, so its scale may rest on another organ than other scans' do; give masks and --landmarks tissue")
            : List.of());
  }

  private ScoredLevel candidate(double start, double offset) {
    float[] member = new float[logs.length];
    for (int i = 0; i < member.length; i++) {
      float distance = (float) (Math.abs(logs[i] - start - offset) / HALF_WIDTH);
      member[i] = weights[i] * Vectors.unit(1.5f - distance);
    }
    float[] density = GaussianFilter.smooth(grid, member, sigma);
    double total = 0;
    double sum = 0;
    for (int i = 0; i < member.length; i++) {
      double square = (double) density[i] * density[i];
      double weight = member[i] * (square * square) * (square * square);
      total += weight;
      sum += weight * logs[i];
    }
    return new ScoredLevel(sum / total, total * Math.exp(2 * offset));
  }

  private float[] above(double level) {
    float[] member = new float[logs.length];
    for (int i = 0; i < member.length; i++) {
      member[i] = weights[i] * Vectors.unit((float) ((logs[i] - level) / TAPER + 0.5));
    }
    return member;
  }

  /** Vessels and the rims of organs get little weight. */
  private float[] thickAbove(double level) {
    float[] member = above(level);
    float[] density = GaussianFilter.smooth(grid, member, sigma / 3);
    for (int i = 0; i < member.length; i++) {
      member[i] *= density[i] * density[i];
    }
    return member;
  }
}
