package org.unshade.method.auto;

import java.util.Arrays;
import java.util.List;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;

/** The order in which one scan's evidence is used. Lengths are millimetres in a human brain. */
final class Schedule {
  private static final double SAMPLE_SIDE = 1.7;
  private static final double CELL_SIDE = 7.5;

  /** A single slice needs finer samples and cells to have enough of them. */
  private static final double PLANAR_SAMPLE_SIDE = 0.5;

  private static final double PLANAR_CELL_SIDE = 3.5;

  private static final double PAIR_LENGTH = 6;
  private static final double MARGIN = 35;
  private static final double SHORTEST_WAVE = 44;
  private static final int MOST_WAVES = 500;
  private static final int MOST_SAMPLES = 2_200_000;

  /** A tiny volume cannot determine more waves, and would only pay for them. */
  private static final int VOXELS_PER_WAVE = 25;

  private static final int FEWEST_WAVES = 60;

  /** The share of the samples that count as flat in a pair. */
  private static final double FLAT_SHARE = 0.3;

  /** A pair's log difference within one tissue. Less would reject a body coil's steep flanks. */
  private static final double TOLERANCE = 0.055;

  /** Once most of the field is out, texture beyond a brain's widens the tolerance. */
  private static final double BRAIN_TEXTURE = 0.08;

  private static final int START_STEPS = 3;
  private static final int MOST_START_STAGES = 4;
  private static final double START_SETTLED = 0.012;

  private static final int STEPS = 4;

  /** Before this stage the flat samples are chosen anew, since the field's slope hid some. */
  private static final int SECOND_LOOK = 2;

  private static final double FIRST_BLUR = 0.02;
  private static final double SECOND_BLUR = 0.003;

  /** The fit ends when two stages running move it by under this plus a share of the scatter. */
  private static final double SETTLED = 5e-4;

  private static final double SETTLED_SCATTER = 0.03;

  /** Between these doubts about the peaks, the slopes regain a say, as outside the brain. */
  private static final double SOME_DOUBT = 0.005;

  private static final double MUCH_DOUBT = 0.015;
  private static final double MOST_SAY = 0.4;

  private final Mask foreground;
  private final double size;
  private final LogSamples samples;
  private final SampleCells cells;
  private final CosineBasis waves;
  private final float[] core;
  private final CosineFit fit;

  Schedule(Scan scan, double stiffness) {
    foreground = scan.foreground();
    Box box = Box.around(foreground);
    boolean planar = Arrays.stream(box.sizes()).anyMatch(voxels -> voxels == 1);
    double sampleSide = planar ? PLANAR_SAMPLE_SIDE : SAMPLE_SIDE;
    size = affordableSize(foreground, box, sampleSide);
    samples = LogSamples.of(scan.image(), foreground, box, sampleSide * size);
    cells = SampleCells.over(samples.positions(), (planar ? PLANAR_CELL_SIDE : CELL_SIDE) * size);
    int most = Math.max(FEWEST_WAVES, Math.min(MOST_WAVES, foreground.count() / VOXELS_PER_WAVE));
    waves =
        new CosineBasis(
            samples.positions(), MARGIN * size, 2 * Math.PI / (SHORTEST_WAVE * size), most);
    core =
        (scan.mask() == null ? Interior.BELOW_SCALP : Interior.BELOW_RIM)
            .shares(samples, cells, foreground.grid());
    fit = new CosineFit(waves, cells, size, stiffness);
  }

  /** Fits a rough field, and returns the slopes that it came from. */
  GradientTerm start() {
    fit.stage(List.of(slopes(FlatnessWeights.of(samples, FLAT_SHARE), TOLERANCE)), START_STEPS);
    FlatnessWeights flatness = FlatnessWeights.of(samples.less(fit.surface()), FLAT_SHARE);
    GradientTerm slopes = slopes(flatness, Math.max(TOLERANCE, flatness.texture() - BRAIN_TEXTURE));
    for (int stage = 0; stage < MOST_START_STAGES; stage++) {
      if (fit.stage(List.of(slopes), START_STEPS) < START_SETTLED) {
        break;
      }
    }
    return slopes;
  }

  Estimate refine(GradientTerm slopes, int mostIterations) {
    HistogramTerm peaks = peaks(FIRST_BLUR);
    double say = 0;
    int iterations = 0;
    int settled = 0;
    for (int stage = 0; iterations < mostIterations && settled < 2; stage++) {
      if (stage == SECOND_LOOK) {
        peaks = peaks(SECOND_BLUR);
      }
      int steps = Math.min(STEPS, mostIterations - iterations);
      double moved =
          fit.stage(say > 0 ? List.of(peaks, slopes.withSay(say)) : List.of(peaks), steps);
      iterations += steps;
      settled = stage > 0 && moved < SETTLED + SETTLED_SCATTER * peaks.scatter() ? settled + 1 : 0;
      say = MOST_SAY * Math.min(1, (peaks.doubt() - SOME_DOUBT) / (MUCH_DOUBT - SOME_DOUBT));
    }
    return Estimate.of(fit.surface(), foreground, iterations, settled == 2);
  }

  private GradientTerm slopes(FlatnessWeights flatness, double tolerance) {
    return GradientTerm.of(samples, flatness, cells, PAIR_LENGTH * size, tolerance);
  }

  private HistogramTerm peaks(double blur) {
    return new HistogramTerm(samples, fit.surface(), cells, core, blur);
  }

  /** The object's relative size, raised where its box would hold too many samples. */
  private static double affordableSize(Mask foreground, Box box, double sampleSide) {
    Grid grid = foreground.grid();
    for (double size = foreground.relativeSize(); ; size *= 1.05) {
      double count = 1;
      for (int axis = 0; axis < 3; axis++) {
        long block = Math.max(1, Math.round(sampleSide * size / grid.spacing(axis)));
        count *= Math.ceil((double) box.sizes()[axis] / block);
      }
      if (count <= MOST_SAMPLES) {
        return size;
      }
    }
  }
}
