package org.unshade.field;

import java.util.Arrays;
import org.unshade.volume.Vectors;

/** Evaluates a sum of tensor functions one z plane at a time. Not for use by several threads. */
public final class SliceEvaluator {
  private final Basis x;
  private final Basis y;
  private final Basis z;
  private final double[] coefficients;
  private final double[] plane;
  private final float[][] rows;
  private final float[] row;

  /** Each function of x at every point, where all are non-zero everywhere; else none. */
  private final double[][] columns;

  private final double[] sums;

  SliceEvaluator(TensorBasis basis, double[] coefficients) {
    x = basis.x();
    y = basis.y();
    z = basis.z();
    this.coefficients = coefficients;
    plane = new double[x.size() * y.size()];
    rows = new float[y.size()][x.points()];
    row = new float[x.points()];
    sums = new double[x.points()];
    columns = new double[x.width() == x.size() ? x.size() : 0][x.points()];
    for (int a = 0; a < columns.length; a++) {
      for (int i = 0; i < sums.length; i++) {
        columns[a][i] = x.values()[i * x.width() + a];
      }
    }
  }

  /** Writes plane {@code k} into the target, from an offset on. */
  public void fill(int k, float[] target, int offset) {
    Arrays.fill(plane, 0);
    for (int c = 0; c < z.width(); c++) {
      double weight = z.values()[k * z.width() + c];
      int start = (z.first()[k] + c) * plane.length;
      for (int i = 0; i < plane.length; i++) {
        plane[i] += weight * coefficients[start + i];
      }
    }
    for (int b = 0; b < rows.length; b++) {
      expand(b * x.size(), rows[b]);
    }
    for (int j = 0; j < y.points(); j++) {
      combineRows(j);
      System.arraycopy(row, 0, target, offset + j * row.length, row.length);
    }
  }

  private void expand(int start, float[] expanded) {
    int width = x.width();
    int[] first = x.first();
    double[] functions = x.values();
    if (width == 4) {
      for (int i = 0; i < expanded.length; i++) {
        int at = start + first[i];
        double near = plane[at] * functions[4 * i] + plane[at + 1] * functions[4 * i + 1];
        double far = plane[at + 2] * functions[4 * i + 2] + plane[at + 3] * functions[4 * i + 3];
        expanded[i] = (float) (near + far);
      }
      return;
    }
    if (columns.length > 0) {
      Arrays.fill(sums, 0);
      for (int a = 0; a < width; a++) {
        Vectors.add(sums, plane[start + a], columns[a]);
      }
      for (int i = 0; i < expanded.length; i++) {
        expanded[i] = (float) sums[i];
      }
      return;
    }
    for (int i = 0; i < expanded.length; i++) {
      double sum = 0;
      for (int a = 0; a < width; a++) {
        sum += plane[start + first[i] + a] * functions[i * width + a];
      }
      expanded[i] = (float) sum;
    }
  }

  /** Whole rows with one index each, which is the form that the JIT turns into vector code. */
  private void combineRows(int j) {
    Arrays.fill(row, 0);
    int b = 0;
    for (; b + 4 <= y.width(); b += 4) {
      addFourRows(y.first()[j] + b, j * y.width() + b);
    }
    for (; b < y.width(); b++) {
      Vectors.add(row, (float) y.values()[j * y.width() + b], rows[y.first()[j] + b]);
    }
  }

  private void addFourRows(int first, int weight) {
    float[] sum = row;
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float wa = (float) y.values()[weight];
    float wb = (float) y.values()[weight + 1];
    float wc = (float) y.values()[weight + 2];
    float wd = (float) y.values()[weight + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }
}
