package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.MOST_PAIRS;
import static org.unshade.method.auto.AutoConstants.PAIR_TOLERANCE;

import java.util.function.IntFunction;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;

/** Pairs of flat samples along one axis. */
final class SamplePairs {
  private final int axis;
  private final float length;
  private final int[] cells;
  private final float[] differences;
  private final float[] weights;
  private final float[] squaredTolerances;

  /**
   * @param surplus each sample's weight in a pair
   * @param flat the samples where that is positive
   * @param wanted the pairs' length in millimetres, which is rounded to whole samples
   */
  SamplePairs(
      LogSamples samples, float[] surplus, int[] flat, SampleCells all, int axis, double wanted) {
    Grid grid = samples.grid();
    int lag =
        (int) Math.max(1, Math.min(grid.size(axis) - 1, Math.round(wanted / grid.spacing(axis))));
    this.axis = axis;
    length = (float) (lag * grid.spacing(axis));

    int[] firsts = Neighbours.pairs(grid, surplus, flat, axis, lag);
    int count = Math.min(firsts.length, MOST_PAIRS);
    cells = new int[count];
    differences = new float[count];
    weights = new float[count];
    squaredTolerances = new float[count];

    for (int pair = 0; pair < count; pair++) {
      int first = firsts[(int) ((long) pair * firsts.length / count)];
      int second = first + lag * grid.stride(axis);
      cells[pair] = all.owners()[first + lag / 2 * grid.stride(axis)];
      differences[pair] = samples.logs()[second] - samples.logs()[first];
      weights[pair] = surplus[first] * surplus[second];
      squaredTolerances[pair] =
          (float)
              (PAIR_TOLERANCE * PAIR_TOLERANCE
                  + 2 * (samples.variances()[first] + samples.variances()[second]));
    }
  }

  /** In millimetres. */
  double length() {
    return length;
  }

  /** Pools the residual slopes under Geman and McClure's weights. */
  CellResiduals residuals(IntFunction<float[]> field) {
    float[] slopes = field.apply(axis);
    CellResiduals pooled = CellResiduals.none(axis, slopes.length);
    float[] forces = pooled.forces();
    float[] information = pooled.information();
    float perLength = 1 / length;
    for (int pair = 0; pair < cells.length; pair++) {
      float residual = differences[pair] - length * slopes[cells[pair]];
      float spread = squaredTolerances[pair] + residual * residual;
      float weight = weights[pair] * squaredTolerances[pair] / (spread * spread);
      information[cells[pair]] += weight;
      forces[cells[pair]] += weight * residual * perLength;
    }
    return pooled;
  }
}
