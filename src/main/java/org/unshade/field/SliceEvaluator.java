package org.unshade.field;

import java.util.Arrays;
import org.unshade.linalg.RowSums;
import org.unshade.volume.Vectors;

/**
 * Evaluates a sum of tensor functions one z plane at a time. Each layer of coefficients is expanded
 * to a whole plane once, and serves all the slices that it reaches. Not for use by several threads.
 */
public final class SliceEvaluator {
  private final Basis x;
  private final Basis y;
  private final Basis z;
  private final double[] coefficients;

  /** The expanded layers in a ring, listed twice so that any run of them is in order. */
  private final float[][] planes;

  /** The layer that each place in the ring holds. */
  private final int[] layers;

  private final float[][] rows;
  private final float[] row;

  /** Each function of x at every point, where all are non-zero everywhere; else none. */
  private final float[][] columns;

  SliceEvaluator(TensorBasis basis, double[] coefficients) {
    x = basis.x();
    y = basis.y();
    z = basis.z();
    this.coefficients = coefficients;
    // A single slice, which may be huge, needs no plane beside it.
    layers = new int[z.width() > 1 ? z.width() : 0];
    Arrays.fill(layers, -1);
    planes = new float[2 * layers.length][];
    for (int place = 0; place < layers.length; place++) {
      planes[place] = new float[x.points() * y.points()];
      planes[place + layers.length] = planes[place];
    }
    rows = new float[y.size()][x.points()];
    row = new float[x.points()];
    columns = new float[x.width() == x.size() ? x.size() : 0][];
    Arrays.setAll(columns, this::column);
  }

  /** Writes plane {@code k} into an array of its size. */
  public void fill(int k, float[] slice) {
    int first = z.first()[k];
    if (layers.length == 0) {
      expandLayer(first, slice);
      Vectors.scale(slice, (float) z.values()[k]);
      return;
    }
    for (int layer = first; layer < first + layers.length; layer++) {
      int place = layer % layers.length;
      if (layers[place] != layer) {
        layers[place] = layer;
        expandLayer(layer, planes[place]);
      }
    }
    RowSums.combine(slice, planes, first % layers.length, z.width(), z.values(), k * z.width());
  }

  private float[] column(int function) {
    float[] column = new float[x.points()];
    for (int i = 0; i < column.length; i++) {
      column[i] = (float) x.values()[i * x.width() + function];
    }
    return column;
  }

  private void expandLayer(int layer, float[] plane) {
    for (int b = 0; b < rows.length; b++) {
      int start = (layer * y.size() + b) * x.size();
      if (columns.length > 0) {
        RowSums.combine(rows[b], columns, 0, columns.length, coefficients, start);
      } else if (x.width() == 4) {
        expandCubic(start, rows[b]);
      } else {
        expand(start, rows[b]);
      }
    }
    for (int j = 0; j < y.points(); j++) {
      RowSums.combine(row, rows, y.first()[j], y.width(), y.values(), j * y.width());
      System.arraycopy(row, 0, plane, j * row.length, row.length);
    }
  }

  private void expandCubic(int start, float[] expanded) {
    int[] first = x.first();
    double[] functions = x.values();
    for (int i = 0; i < expanded.length; i++) {
      int at = start + first[i];
      double near =
          coefficients[at] * functions[4 * i] + coefficients[at + 1] * functions[4 * i + 1];
      double far =
          coefficients[at + 2] * functions[4 * i + 2] + coefficients[at + 3] * functions[4 * i + 3];
      expanded[i] = (float) (near + far);
    }
  }

  private void expand(int start, float[] expanded) {
    int width = x.width();
    for (int i = 0; i < expanded.length; i++) {
      double sum = 0;
      for (int a = 0; a < width; a++) {
        sum += coefficients[start + x.first()[i] + a] * x.values()[i * width + a];
      }
      expanded[i] = (float) sum;
    }
  }
}
