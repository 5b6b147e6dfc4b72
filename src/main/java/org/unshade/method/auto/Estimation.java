package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.CELL_MM;
import static org.unshade.method.auto.AutoConstants.FEWEST_WAVES;
import static org.unshade.method.auto.AutoConstants.MARGIN_MM;
import static org.unshade.method.auto.AutoConstants.MOST_SAMPLES;
import static org.unshade.method.auto.AutoConstants.MOST_START_STAGES;
import static org.unshade.method.auto.AutoConstants.MOST_WAVES;
import static org.unshade.method.auto.AutoConstants.PLANAR_CELL_MM;
import static org.unshade.method.auto.AutoConstants.PLANAR_SAMPLE_MM;
import static org.unshade.method.auto.AutoConstants.SAMPLE_MM;
import static org.unshade.method.auto.AutoConstants.SETTLED_SHARE;
import static org.unshade.method.auto.AutoConstants.SHORTEST_WAVE_MM;
import static org.unshade.method.auto.AutoConstants.START_SETTLED;
import static org.unshade.method.auto.AutoConstants.START_STEPS;
import static org.unshade.method.auto.AutoConstants.STEPS;
import static org.unshade.method.auto.AutoConstants.VOXELS_PER_WAVE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unshade.field.FieldChange;
import org.unshade.method.Convergence;
import org.unshade.method.Estimate;
import org.unshade.method.FitDiagnostics;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** The order in which one scan's terms are minimized: the gradients alone, then all together. */
final class Estimation {
  private final Mask foreground;
  private final double size;
  private final LogSamples samples;
  private final SampleCells cells;
  private final CosineFit fit;
  private int iterations;

  Estimation(Volume image, Mask foreground) {
    this.foreground = foreground;
    Box box = Box.around(foreground);
    boolean planar = Arrays.stream(box.sizes()).anyMatch(voxels -> voxels == 1);
    double sampleSide = planar ? PLANAR_SAMPLE_MM : SAMPLE_MM;
    size = affordableSize(foreground, box, sampleSide);
    samples = LogSamples.of(image, foreground, box, sampleSide * size);

    cells = SampleCells.over(samples.positions(), planar ? PLANAR_CELL_MM : CELL_MM, size);
    int waves = Math.max(FEWEST_WAVES, Math.min(MOST_WAVES, foreground.count() / VOXELS_PER_WAVE));
    fit =
        new CosineFit(
            new CosineBasis(
                samples.positions(),
                MARGIN_MM * size,
                2 * Math.PI / (SHORTEST_WAVE_MM * size),
                waves),
            cells,
            cells.sums(samples.weights()),
            size);
  }

  Estimate run(double stiffness, int mostIterations) {
    // A steep field passes for texture, so that is measured again once most of the field is out.
    LocalTexture texture = LocalTexture.of(samples, size);
    fit.stage(List.of(GradientTerm.of(samples, texture, cells, size)), START_STEPS);
    texture = texture.remeasured(samples.less(fit.surface()));
    GradientTerm gradients = GradientTerm.of(samples, texture, cells, size);
    start(gradients);

    HistogramTerm histograms = new HistogramTerm(samples, texture, cells);
    histograms.subtract(fit);
    boolean[] lesions = LesionSearch.find(cells.grid(), histograms.levels());
    boolean anyLesion = fit.leaveOut(lesions);
    if (anyLesion) {
      histograms.leaveOut(lesions);
      start(gradients);
    }

    List<DataTerm> terms = List.of(histograms, gradients.besideHistograms());
    boolean converged = refine(histograms, terms, mostIterations);
    if (stiffness != 1) {
      // Learning would answer a heavier prior with a yet heavier one, until no field was left.
      fit.fixPrior(stiffness);
      converged = refine(histograms, terms, mostIterations);
    }
    Mask spared = anyLesion ? cells.voxels(lesions, foreground) : null;
    return new Estimate(
        fit.surface(),
        spared == null ? foreground : foreground.times(spared.outside()),
        new Convergence(iterations, converged),
        new FitDiagnostics(fit.uncertainty(), spared),
        Set.of(),
        Map.of());
  }

  /** The standard deviation of the log bias field that the run found. */
  double deviation() {
    return fit.deviation();
  }

  private void start(GradientTerm gradients) {
    for (int stage = 0; stage < MOST_START_STAGES; stage++) {
      if (fit.stage(List.of(gradients), START_STEPS) < START_SETTLED) {
        return;
      }
    }
  }

  /** Tells whether the field settled. */
  private boolean refine(HistogramTerm histograms, List<DataTerm> terms, int mostIterations) {
    int settled = 0;
    while (iterations < mostIterations && settled < 2) {
      int steps = Math.min(STEPS, mostIterations - iterations);
      histograms.subtract(fit);
      double moved = fit.stage(terms, steps);
      double scale = Math.min(histograms.scatter(), fit.deviation());
      settled = moved < FieldChange.SETTLED + SETTLED_SHARE * scale ? settled + 1 : 0;
      iterations += steps;
    }
    return settled == 2;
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
