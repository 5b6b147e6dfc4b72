package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.JOINING_SHARE;
import static org.unshade.method.auto.AutoConstants.LESION_EDGE_MM;
import static org.unshade.method.auto.AutoConstants.MOST_EVENNESS;
import static org.unshade.method.auto.AutoConstants.SURROUND_MM;

import java.util.Arrays;
import org.unshade.linalg.DenseCholesky;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.Grid;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;

/**
 * The weighted least-squares fit to the cells' levels, in and around a ball, of a quadratic plus a
 * step at the ball's edge. A bias field is nearly quadratic over such a distance, so it has no
 * step.
 *
 * @param ball its centre's three coordinates and its radius, in millimetres
 * @param coefficients the step, then the quadratic's
 * @param flatness the mean within the ball
 * @param score the step over its standard error, times how much flatter the ball is than its
 *     surround
 */
record StepFit(double[] ball, double[] coefficients, double flatness, double score) {
  private static final int TERMS = 11;
  private static final int LINEAR_TERMS = 5;

  /** The quadratic's unit of length in millimetres. */
  private static final double UNIT = 30;

  /** Keeps the quadratic from standing in for the step where few cells surround it. */
  private static final double CURVATURE_PENALTY = 0.5;

  private static final int FEWEST_AROUND = 20;
  private static final float LEAST_WEIGHT = 0.02f;

  /** No tissue is taken to be more even than this. */
  private static final double LEAST_DEVIATION = 0.01;

  static StepFit of(Grid grid, CellLevels cells, double[] ball) {
    double[][] matrix = new double[TERMS][TERMS];
    double[] rightSide = new double[TERMS];
    double[] terms = new double[TERMS];
    double squares = 0;
    double total = Double.MIN_NORMAL;
    double inside = Double.MIN_NORMAL;
    double around = Double.MIN_NORMAL;
    double flatInside = 0;
    double flatAround = Double.MIN_NORMAL;
    for (int cell : window(grid, ball)) {
      float weight = cells.weights()[cell];
      if (weight > LEAST_WEIGHT) {
        float level = cells.levels()[cell];
        fillTerms(grid, cell, ball, terms);
        for (int row = 0; row < TERMS; row++) {
          double weighted = weight * terms[row];
          rightSide[row] += weighted * level;
          for (int column = row; column < TERMS; column++) {
            matrix[row][column] += weighted * terms[column];
          }
        }
        squares += weight * level * level;
        total += weight;
        inside += terms[0];
        around += 1 - terms[0];
        flatInside += terms[0] * cells.flatness()[cell];
        flatAround += (1 - terms[0]) * cells.flatness()[cell];
      }
    }
    for (int term = 0; term < TERMS; term++) {
      matrix[term][term] += term < LINEAR_TERMS ? 1e-3 : CURVATURE_PENALTY;
    }
    DenseCholesky system = new DenseCholesky(matrix);
    double[] coefficients = system.solve(rightSide);
    double[] stepAlone = new double[TERMS];
    stepAlone[0] = 1;
    double variance =
        Math.max(0, squares - Vectors.dot(coefficients, rightSide, TERMS)) / total
            + LEAST_DEVIATION * LEAST_DEVIATION;
    double significance =
        Math.abs(coefficients[0]) / Math.sqrt(variance * system.solve(stepAlone)[0]);
    double evenness = Math.min(MOST_EVENNESS, flatInside / inside / (flatAround / around));
    return new StepFit(
        ball,
        coefficients,
        flatInside / inside,
        around < FEWEST_AROUND ? 0 : significance * evenness);
  }

  double step() {
    return coefficients[0];
  }

  /** The cells of the ball, and those that join it and have its level and flatness. */
  boolean[] region(Grid grid, CellLevels cells) {
    boolean[] alike = new boolean[grid.count()];
    double[] terms = new double[TERMS];
    int centre = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int cell : window(grid, ball)) {
      fillTerms(grid, cell, ball, terms);
      double share =
          terms[0] + (cells.levels()[cell] - Vectors.dot(coefficients, terms, TERMS)) / step();
      alike[cell] =
          terms[0] >= 0.5
              || (share > JOINING_SHARE && cells.flatness()[cell] > JOINING_SHARE * flatness);
      double distance = grid.squaredDistance(cell, ball[0], ball[1], ball[2]);
      if (distance < nearest) {
        nearest = distance;
        centre = cell;
      }
    }
    int[] pieces = ConnectedComponents.of(grid, alike).labels();
    for (int cell = 0; cell < alike.length; cell++) {
      alike[cell] &= pieces[cell] == pieces[centre];
    }
    return alike;
  }

  /** The cells of a ball and its surround. */
  private static int[] window(Grid grid, double[] ball) {
    double reach = ball[3] + SURROUND_MM;
    int[] first = new int[3];
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = (int) Math.max(0, Math.ceil((ball[axis] - reach) / grid.spacing(axis)));
      sizes[axis] =
          Math.max(
              0,
              (int) Math.min(grid.size(axis) - 1, (ball[axis] + reach) / grid.spacing(axis))
                  + 1
                  - first[axis]);
    }
    int[] cells = Subsampling.of(grid, first, new int[] {1, 1, 1}, sizes).voxels();
    int count = 0;
    for (int cell : cells) {
      cells[count] = cell;
      count += grid.squaredDistance(cell, ball[0], ball[1], ball[2]) <= reach * reach ? 1 : 0;
    }
    return Arrays.copyOf(cells, count);
  }

  /** The cell's share in the ball, and then the monomials of its place up to degree 2. */
  private static void fillTerms(Grid grid, int cell, double[] ball, double[] terms) {
    double x = (grid.coordinate(cell, 0) - ball[0]) / UNIT;
    double y = (grid.coordinate(cell, 1) - ball[1]) / UNIT;
    double z = (grid.coordinate(cell, 2) - ball[2]) / UNIT;
    double share = 0.5 + (ball[3] - UNIT * Math.sqrt(x * x + y * y + z * z)) / LESION_EDGE_MM;
    terms[0] = share < 0 ? 0 : share > 1 ? 1 : share;
    terms[1] = 1;
    terms[2] = x;
    terms[3] = y;
    terms[4] = z;
    terms[5] = x * x;
    terms[6] = y * y;
    terms[7] = z * z;
    terms[8] = x * y;
    terms[9] = y * z;
    terms[10] = x * z;
  }
}
