package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Positions;

/**
 * The matrix of a weighted least-squares fit of basis functions to values and to slopes. A product
 * of two cosines, or of two sines, is a sum of the cosines of their orders' difference and sum, so
 * one transform of the weights holds every entry. That is unfolded along z, then y, then x.
 */
final class GramMatrix {
  private final CosineBasis cosines;
  private final TensorBasis doubled;

  /** The basis functions by their order along z, then y, and then x. */
  private final int[][][] lines;

  GramMatrix(CosineBasis cosines, Positions at) {
    this.cosines = cosines;
    doubled = cosines.doubled(at);
    lines = cosines.lines();
  }

  /**
   * Sets every entry of a matrix on and above the diagonal.
   *
   * @param weights of the values, and of the slopes along each axis; empty where there are none
   */
  void fill(float[][] weights, double[][] matrix) {
    double[][] transforms = new double[weights.length][];
    Arrays.setAll(
        transforms,
        i -> weights[i].length == 0 ? new double[doubled.size()] : doubled.project(weights[i]));
    int nx = doubled.x().size();
    double[][] planes = new double[3][nx * doubled.y().size()];
    double[][] rows = new double[2][nx];
    for (int za = 0; za < lines.length; za++) {
      for (int zb = za; zb < lines.length; zb++) {
        unfold(transforms, 2, za, zb, planes);
        for (int ya = 0; ya < lines[za].length; ya++) {
          for (int yb = za == zb ? ya : 0; yb < lines[zb].length; yb++) {
            unfold(planes, 1, ya, yb, rows);
            setEntries(rows, lines[za][ya], lines[zb][yb], matrix);
          }
        }
      }
    }
  }

  /**
   * Takes an axis out of the transforms for a pair of its orders. The slopes along it join the
   * values, and those along the earlier axes stay apart.
   */
  private void unfold(double[][] from, int axis, int one, int other, double[][] to) {
    int length = to[0].length;
    int difference = Math.abs(one - other) * length;
    int sum = (one + other) * length;
    for (int kind = 0; kind <= axis; kind++) {
      add(from[kind], difference, sum, to[kind]);
    }
    double factor = slopeFactor(axis) * one * other;
    double[] slopes = from[axis + 1];
    double[] values = to[0];
    for (int i = 0; i < length; i++) {
      values[i] += factor * (slopes[difference + i] - slopes[sum + i]);
    }
  }

  private static void add(double[] from, int first, int second, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[first + i] + from[second + i];
    }
  }

  private void setEntries(double[][] rows, int[] ones, int[] others, double[][] matrix) {
    double[] values = rows[0];
    double[] slopes = rows[1];
    double factor = slopeFactor(0);
    for (int a = 0; a < ones.length; a++) {
      for (int b = 0; b < others.length; b++) {
        int difference = Math.abs(a - b);
        double product =
            values[difference]
                + values[a + b]
                + factor * (a * b) * (slopes[difference] - slopes[a + b]);
        // Each axis's identity has a factor of a half.
        matrix[Math.min(ones[a], others[b])][Math.max(ones[a], others[b])] = product / 8;
      }
    }
  }

  private double slopeFactor(int axis) {
    return cosines.fundamental(axis) * cosines.fundamental(axis);
  }
}
