package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Grid;

/** A rough field from the commonest slope of the image around each place. */
final class GradientStart {
  private GradientStart() {}

  static double[] fit(LogSamples samples, Cells cells, Waves waves, double size) {
    Grid grid = samples.grid();
    int n = Math.min(waves.count(), (int) K.d("gn", 300));
    Pairs[] pairs = new Pairs[3];
    TensorBasis[] bases = new TensorBasis[3];
    for (int axis = 0; axis < 3; axis++) {
      pairs[axis] = Pairs.of(samples, cells, axis, K.d("lag", 6) * size);
      bases[axis] = waves.basis(cells.centres(), axis);
    }
    double[] c = new double[waves.count()];
    int rounds = (int) K.d("gr", 8);
    for (int round = 0; round < rounds; round++) {
      double scale =
          K.d("gs0", .08) * Math.pow(K.d("gs1", .025) / K.d("gs0", .08), round / (rounds - 1.0));
      double[][] matrix = new double[n][n];
      double[] right = new double[waves.count()];
      double total = 1e-30;
      for (int axis = 0; axis < 3; axis++) {
        if (grid.size(axis) == 1) continue;
        float[] slopes = bases[axis].evaluate(waves.tensor(c));
        float[] w = new float[cells.count()];
        float[] g = new float[cells.count()];
        pairs[axis].pool(slopes, (float) scale, w, g);
        for (float x : w) total += x;
        waves.addProducts(cells.centres(), w, axis, matrix);
        waves.project(bases[axis], g, right);
      }
      for (int a = 0; a < n; a++) {
        double k = waves.frequency(a) * size * 30;
        matrix[a][a] +=
            total
                / (size * size * 900)
                * K.d("gl", 1e-3)
                * (1e-3 + Math.pow(k, 6))
                / waves.share(a);
      }
      double[] next = new Cholesky(matrix).solve(Arrays.copyOf(right, n));
      for (int a = 0; a < n; a++) c[a] += (round == 0 ? 1 : K.d("go", 1.5)) * (next[a] - c[a]);
    }
    return c;
  }

  private record Pairs(
      int count, float length, int[] cells, float[] changes, float[] weights, float[] variances) {
    static Pairs of(LogSamples s, Cells cells, int axis, double length) {
      Grid grid = s.grid();
      int lag =
          (int) Math.max(1, Math.min(grid.size(axis) - 1, Math.round(length / grid.spacing(axis))));
      int offset = lag * grid.stride(axis);
      int middle = lag / 2 * grid.stride(axis);
      int most = (grid.nx() + 1) / 2 * grid.ny() * grid.nz();
      int[] owners = new int[most];
      float[] changes = new float[most], weights = new float[most], variances = new float[most];
      int count = 0;
      for (int z = 0; z < grid.nz() - (axis == 2 ? lag : 0); z++)
        for (int y = 0; y < grid.ny() - (axis == 1 ? lag : 0); y++)
          for (int x = (y + z) % 2; x < grid.nx() - (axis == 0 ? lag : 0); x += 2) {
            int i = grid.index(x, y, z);
            float w = s.weights()[i] * s.weights()[i + offset];
            if (w > 0) {
              owners[count] = cells.owners()[i + middle];
              changes[count] = s.logs()[i + offset] - s.logs()[i];
              variances[count] = 2 * (s.variances()[i] + s.variances()[i + offset]);
              weights[count++] = w;
            }
          }
      return new Pairs(
          count, (float) (lag * grid.spacing(axis)), owners, changes, weights, variances);
    }

    void pool(float[] slopes, float scale, float[] w, float[] g) {
      for (int i = 0; i < count; i++) {
        int cell = cells[i];
        float d = changes[i] - length * slopes[cell];
        float v = scale * scale + variances[i];
        float t = v + d * d;
        float weight = weights[i] * v / (t * t);
        w[cell] += weight * length * length;
        g[cell] += weight * length * changes[i];
      }
    }
  }
}
