package org.unshade.method.auto;

import java.util.ArrayList;
import java.util.List;
import org.unshade.volume.Grid;

/**
 * Two flat samples a few millimetres apart are mostly of one tissue, so the commonest difference
 * between such pairs is the field's slope. It needs no histogram, and so finds even a tenfold
 * fall-off, but its small errors add up over distance.
 */
final class Slopes implements Evidence {
  /** Pairs of less weight are not worth their time. */
  private static final float LEAST_WEIGHT = 0.01f;

  private final Waves waves;
  private final Cells cells;
  private final List<Pairs> pairs = new ArrayList<>();
  private final double tolerance;

  /**
   * @param length the millimetres between a pair's samples
   * @param tolerance the log difference beyond which a pair is taken to span two tissues
   */
  Slopes(
      LogSamples samples,
      float[] flatness,
      Cells cells,
      Waves waves,
      double length,
      double tolerance) {
    this.waves = waves;
    this.cells = cells;
    this.tolerance = tolerance;
    for (int axis = 0; axis < 3; axis++) {
      Grid grid = samples.grid();
      long lag =
          Math.max(1, Math.min(grid.size(axis) - 1, Math.round(length / grid.spacing(axis))));
      pairs.add(new Pairs(samples, flatness, cells, axis, (int) lag));
    }
  }

  @Override
  public List<Pull> pulls(double[] coefficients) {
    List<Pull> pulls = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      float[] slopes = waves.basis(cells.centres(), axis).evaluate(waves.tensor(coefficients));
      Pull pull = Pull.none(axis, cells.count());
      pairs.get(axis).pool(slopes, (float) (tolerance * tolerance), pull);
      pulls.add(pull);
    }
    return pulls;
  }

  @Override
  public Weights weigh(List<Pull> pulls) {
    List<float[]> all = new ArrayList<>();
    double total = 1e-9;
    double squares = 0;
    for (Pull pull : pulls) {
      float[] weights = pull.weights(K.d("gsat", .5));
      float[] changes = pull.changes();
      for (int cell = 0; cell < weights.length; cell++) {
        total += weights[cell];
        squares += weights[cell] * changes[cell] * changes[cell];
      }
      all.add(weights);
    }
    double least = 1e-4 / pairs.get(0).length;
    return new Weights(all, K.d("gi", 3) * (squares / total + least * least));
  }

  /** The pairs along one axis. Every other one is left out, like a chessboard's dark squares. */
  private static final class Pairs {
    private final float length;
    private final int[] cells;
    private final float[] differences;
    private final float[] weights;
    private final float[] variances;
    private int count;

    Pairs(LogSamples samples, float[] flatness, Cells all, int axis, int lag) {
      Grid grid = samples.grid();
      length = (float) (lag * grid.spacing(axis));
      int most = 0;
      for (float weight : flatness) {
        most += weight > LEAST_WEIGHT ? 1 : 0;
      }
      most = Math.min(most, (grid.nx() + 1) / 2 * grid.ny() * grid.nz());
      cells = new int[most];
      differences = new float[most];
      weights = new float[most];
      variances = new float[most];
      int offset = lag * grid.stride(axis);
      int middle = lag / 2 * grid.stride(axis);
      for (int z = 0; z < grid.nz() - (axis == 2 ? lag : 0); z++) {
        for (int y = 0; y < grid.ny() - (axis == 1 ? lag : 0); y++) {
          int end = grid.index(grid.nx() - (axis == 0 ? lag : 0), y, z);
          addRow(
              samples, flatness, all.owners(), grid.index((y + z) % 2, y, z), end, offset, middle);
        }
      }
    }

    private void addRow(
        LogSamples samples,
        float[] flatness,
        int[] owners,
        int start,
        int end,
        int offset,
        int middle) {
      for (int i = start; i < end; i += 2) {
        float weight = flatness[i] * flatness[i + offset] - LEAST_WEIGHT;
        if (weight > 0) {
          cells[count] = owners[i + middle];
          differences[count] = samples.logs()[i + offset] - samples.logs()[i];
          variances[count] = samples.variances()[i] + samples.variances()[i + offset];
          weights[count++] = weight;
        }
      }
    }

    /** Geman-McClure weights, on a scale that widens with each pair's noise. */
    void pool(float[] slopes, float squaredTolerance, Pull pull) {
      float[] forces = pull.forces();
      float[] information = pull.information();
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
    }
  }
}
