package org.unshade.field;

import java.util.Arrays;
import org.unshade.linalg.RowSums;

/**
 * Functions of one coordinate, tabulated at some points. At each point only a run of {@code width}
 * neighbouring functions is non-zero.
 *
 * @param size the count of functions
 * @param first for each point, the first function of its run
 * @param values for each point in turn, the values of its run
 */
public record Basis(int size, int width, int[] first, double[] values) {

  public int points() {
    return first.length;
  }

  /** Legendre polynomials up to a degree, with [low, high] mapped to [-1, 1]. */
  public static Basis legendre(double[] points, double low, double high, int degree) {
    int size = degree + 1;
    double[] values = new double[points.length * size];
    for (int i = 0; i < points.length; i++) {
      double t = high > low ? 2 * (points[i] - low) / (high - low) - 1 : 0;
      double previous = 0;
      double current = 1;
      for (int n = 0; n < size; n++) {
        values[i * size + n] = current;
        double next = ((2 * n + 1) * t * current - n * previous) / (n + 1);
        previous = current;
        current = next;
      }
    }
    return new Basis(size, size, new int[points.length], values);
  }

  /**
   * Interpolates between evenly spaced nodes by the cubic through the nearest four, or through all
   * where there are fewer. Beyond the end nodes it keeps their values.
   */
  public static Basis interpolating(double[] points, double origin, double spacing, int nodes) {
    int width = Math.min(4, nodes);
    int[] first = new int[points.length];
    double[] values = new double[points.length * width];
    for (int i = 0; i < points.length; i++) {
      double t = nodes == 1 ? 0 : Math.max(0, Math.min(nodes - 1, (points[i] - origin) / spacing));
      first[i] = Math.max(0, Math.min(nodes - width, (int) t - 1));
      for (int a = 0; a < width; a++) {
        double value = 1;
        for (int b = 0; b < width; b++) {
          value *= a == b ? 1 : (t - first[i] - b) / (a - b);
        }
        values[i * width + a] = value;
      }
    }
    return new Basis(nodes, width, first, values);
  }

  /** At each point, the change from it to the point {@code lag} later; zero where there is none. */
  public Basis differences(int lag) {
    int wider = width;
    for (int i = 0; i + lag < points(); i++) {
      wider = Math.max(wider, first[i + lag] - first[i] + width);
    }
    int[] starts = new int[points()];
    double[] changes = new double[points() * wider];
    for (int i = 0; i + lag < points(); i++) {
      starts[i] = Math.min(first[i], size - wider);
      int row = i * wider - starts[i];
      for (int a = 0; a < width; a++) {
        changes[row + first[i + lag] + a] += values[(i + lag) * width + a];
        changes[row + first[i] + a] -= values[i * width + a];
      }
    }
    return new Basis(size, wider, starts, changes);
  }

  /** Gives the row of values that belongs to a point. */
  interface RowSource {
    void fill(int point, double[] row);
  }

  /** For each function, the sum of the points' rows of some length, each times its value there. */
  double[][] project(int length, RowSource source) {
    double[][] sums = new double[size][length];
    double[][] group = new double[RowSums.GROUP][];
    Arrays.setAll(group, i -> i < points() ? new double[length] : group[0]);
    double[] factors = new double[RowSums.GROUP];
    for (int start = 0; start < points(); start += RowSums.GROUP) {
      int lowest = size;
      int highest = 0;
      for (int i = start; i < Math.min(points(), start + RowSums.GROUP); i++) {
        source.fill(i, group[i - start]);
        lowest = Math.min(lowest, first[i]);
        highest = Math.max(highest, first[i]);
      }
      for (int function = lowest; function < highest + width; function++) {
        if (valuesFrom(start, function, factors)) {
          RowSums.addGroup(sums[function], 0, length, group, 0, factors);
        }
      }
    }
    return sums;
  }

  /** Looks a function up at some points in a row, and tells whether it is anywhere non-zero. */
  private boolean valuesFrom(int start, int function, double[] found) {
    boolean any = false;
    for (int i = start; i < start + found.length; i++) {
      int inRun = i < points() ? function - first[i] : -1;
      found[i - start] = inRun >= 0 && inRun < width ? values[i * width + inRun] : 0;
      any |= found[i - start] != 0;
    }
    return any;
  }

  /** The products of pairs: function {@code f * width + d} is function f times function f + d. */
  Basis products() {
    int run = width * (width - 1) + 1;
    int[] starts = new int[points()];
    double[] products = new double[points() * run];
    for (int i = 0; i < points(); i++) {
      starts[i] = first[i] * width;
      for (int a = 0; a < width; a++) {
        for (int b = a; b < width; b++) {
          products[i * run + a * width + b - a] = values[i * width + a] * values[i * width + b];
        }
      }
    }
    return new Basis(size * width, run, starts, products);
  }
}
