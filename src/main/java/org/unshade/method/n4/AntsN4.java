package org.unshade.method.n4;

import java.util.ArrayList;
import java.util.List;
import org.unshade.method.Estimate;
import org.unshade.method.n3.HistogramSharpening;
import org.unshade.method.n4.MultilevelFit.Rules;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * {@link N4Method}'s fit on the very samples and knots that ANTs' program uses, so that the field
 * is ITK's, its scale included.
 *
 * @param settings those of {@link N4Method}
 * @param cells the first level's along each of the three axes, unless a spline distance is set
 * @param degree of the B-splines, which ANTs calls their order
 */
public record AntsN4(Settings settings, List<Integer> cells, int degree) {
  /** ITK takes a B-spline's total weight for zero up to this. */
  private static final double NEGLIGIBLE = 0.1 * Math.ulp(1f);

  /** Where all weights are below this, that limit falls with them, or nothing would be fitted. */
  private static final double TINY_WEIGHT = 0.01;

  public AntsN4 {
    settings = N4Method.inForce(settings);
  }

  /**
   * Fits the voxels of positive weight, unless they are negative or not finite.
   *
   * @param image in its file's axis order, which decides the voxels that shrinking keeps
   */
  public Estimate estimate(Volume image, Volume weights) {
    List<PaddedAxis> axes = axes(image.grid());
    Subsampling points = points(image.grid(), axes);
    float[] logs = points.pick(image);
    float[] splineWeights = points.pick(weights);
    float[] counts = new float[logs.length];
    boolean anySignal = false;
    for (int i = 0; i < logs.length; i++) {
      boolean signal = Volume.usable(logs[i]);
      boolean fitted = splineWeights[i] > 0 && (signal || logs[i] == 0);
      anySignal |= fitted && signal;
      // ITK fits a zero as if it were 1, and weights the spline but not the histogram.
      logs[i] = fitted && signal ? (float) Math.log(logs[i]) : 0;
      counts[i] = fitted ? 1 : 0;
      splineWeights[i] *= counts[i];
    }
    if (!anySignal) {
      throw new InputException(
          "shrinking by " + settings.get(N4Method.SHRINK) + " leaves no positive voxel to fit",
          "give a smaller shrink factor or a wider mask");
    }
    double negligible = NEGLIGIBLE * Math.min(1, Vectors.highest(splineWeights) / TINY_WEIGHT);
    ItkSharpening sharpening = new ItkSharpening(HistogramSharpening.of(settings));
    Rules rules = new Rules(sharpening, counts, splineWeights, negligible);
    Mesh mesh =
        new Mesh(
            axes.stream().map(PaddedAxis::fitted).toList(),
            axes.stream().map(PaddedAxis::applied).toList(),
            degree);
    return new MultilevelFit(points.positions(), logs, rules, settings)
        .run(mesh, Mask.positive(weights));
  }

  private List<PaddedAxis> axes(Grid grid) {
    int shrink = settings.get(N4Method.SHRINK);
    List<PaddedAxis> axes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      axes.add(
          settings.has(N4Method.SPLINE_DISTANCE)
              ? PaddedAxis.withDistance(grid, axis, settings.get(N4Method.SPLINE_DISTANCE), shrink)
              : PaddedAxis.withCells(grid, axis, cells.get(axis), shrink));
    }
    if (axes.stream().anyMatch(PaddedAxis::collapses)) {
      throw new InputException(
          "shrinking by " + shrink + " leaves one voxel along an axis of " + grid.sizeInWords(),
          "give a smaller shrink factor");
    }
    return axes;
  }

  private static Subsampling points(Grid grid, List<PaddedAxis> axes) {
    return Subsampling.of(
        grid,
        axes.stream().mapToInt(PaddedAxis::firstKept).toArray(),
        axes.stream().mapToInt(PaddedAxis::shrink).toArray(),
        axes.stream().mapToInt(PaddedAxis::kept).toArray());
  }
}
