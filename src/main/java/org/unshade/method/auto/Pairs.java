package org.unshade.method.auto;

import java.util.function.IntFunction;
import org.unshade.volume.Grid;

/** Pairs of flat samples along one axis. Only every other one is kept, as on a chessboard. */
final class Pairs {
  /** Pairs of less weight are not worth their time. */
  private static final float LEAST_WEIGHT = 0.01f;

  private final int axis;
  private final float length;
  private final int offset;
  private final int toMiddle;
  private final int[] cells;
  private final float[] differences;
  private final float[] weights;
  private final float[] variances;
  private int count;

  /** The length wanted is in millimetres, and is rounded to whole samples. */
  Pairs(LogSamples samples, float[] flatness, SampleCells all, int axis, double wanted) {
    Grid grid = samples.grid();
    int lag =
        (int) Math.max(1, Math.min(grid.size(axis) - 1, Math.round(wanted / grid.spacing(axis))));
    this.axis = axis;
    length = (float) (lag * grid.spacing(axis));
    offset = lag * grid.stride(axis);
    toMiddle = lag / 2 * grid.stride(axis);
    int flat = 0;
    for (float weight : flatness) {
      flat += weight > LEAST_WEIGHT ? 1 : 0;
    }
    int most = Math.min(flat, (grid.nx() + 1) / 2 * grid.ny() * grid.nz());
    cells = new int[most];
    differences = new float[most];
    weights = new float[most];
    variances = new float[most];
    for (int z = 0; z < grid.nz() - (axis == 2 ? lag : 0); z++) {
      for (int y = 0; y < grid.ny() - (axis == 1 ? lag : 0); y++) {
        int end = grid.index(grid.nx() - (axis == 0 ? lag : 0), y, z);
        addRow(samples, flatness, all.owners(), grid.index((y + z) % 2, y, z), end);
      }
    }
  }

  /** Pools the residuals under Geman-McClure weights, on a scale that widens with the noise. */
  CellResiduals pull(IntFunction<float[]> field, double tolerance) {
    float[] slopes = field.apply(axis);
    CellResiduals pull = CellResiduals.none(axis, slopes.length);
    float[] forces = pull.forces();
    float[] information = pull.information();
    float squaredTolerance = (float) (tolerance * tolerance);
    float perLength = 1 / length;
    for (int i = 0; i < count; i++) {
      int cell = cells[i];
      float residual = differences[i] - length * slopes[cell];
      float scale = squaredTolerance + 2 * variances[i];
      float spread = scale + residual * residual;
      float weight = weights[i] * scale / (spread * spread);
      information[cell] += weight;
      forces[cell] += weight * residual * perLength;
    }
    return pull;
  }

  private void addRow(LogSamples samples, float[] flatness, int[] owners, int start, int end) {
    for (int i = start; i < end; i += 2) {
      float weight = flatness[i] * flatness[i + offset] - LEAST_WEIGHT;
      if (weight > 0) {
        cells[count] = owners[i + toMiddle];
        differences[count] = samples.logs()[i + offset] - samples.logs()[i];
        variances[count] = samples.variances()[i] + samples.variances()[i + offset];
        weights[count++] = weight;
      }
    }
  }
}
