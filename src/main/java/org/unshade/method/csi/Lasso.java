package org.unshade.method.csi;

import java.util.Arrays;
import org.unshade.volume.Vectors;

/**
 * Equation 5: minimizes |y - Ax|^2 + lambda |x|_1 over x >= 0, exactly, by an active set. The atom
 * that most breaks the optimality conditions enters, and pushes out those whose coefficients reach
 * zero on the way.
 *
 * <p>Every patch starts warm from the atoms of the flat patch, never from the patch before, so its
 * result depends on nothing but its values. Not for use by several threads.
 */
final class Lasso {
  /** How far an atom's correlation with the residual may exceed lambda / 2, as a share of that. */
  private static final double TOLERANCE = 1e-4;

  /** Far more entries than any patch needs; it ends cycles that rounding could cause. */
  private static final int MOST_ENTRIES = 1000;

  private final double threshold;
  private final double[][] atoms;

  /** The dictionary by rows, in which form the search over all atoms becomes vector code. */
  private final float[][] rows;

  private final ActiveSet flat;
  private final ActiveSet active;
  private final double[] patch;
  private final double[] residual;
  private final double[] coefficients;
  private final double[] direction;
  private final float[] correlations;

  /**
   * Prepares for patches of some length.
   *
   * @param dictionary row after row, of which the first {@code length} are used
   */
  Lasso(float[] dictionary, int atomCount, int length, double lambda) {
    threshold = lambda / 2;
    atoms = new double[atomCount][length];
    rows = new float[length][];
    for (int i = 0; i < length; i++) {
      rows[i] = Arrays.copyOfRange(dictionary, i * atomCount, (i + 1) * atomCount);
      for (int atom = 0; atom < atomCount; atom++) {
        atoms[atom][i] = rows[i][atom];
      }
    }
    patch = new double[length];
    residual = new double[length];
    coefficients = new double[length];
    direction = new double[length];
    correlations = new float[atomCount];
    flat = new ActiveSet(atoms);
    active = new ActiveSet(atoms);
    Arrays.fill(patch, 1);
    optimize();
    flat.copyFrom(active);
  }

  /** Solves for the patch that starts at an offset, and returns the solution's L1 norm. */
  double solve(float[] values, int offset) {
    for (int i = 0; i < patch.length; i++) {
      patch[i] = values[offset + i];
    }
    startWarm();
    optimize();
    double norm = 0;
    for (int place = 0; place < active.size(); place++) {
      norm += coefficients[place];
    }
    return norm;
  }

  /** The last solution's coefficient of an atom. */
  double coefficient(int atom) {
    for (int place = 0; place < active.size(); place++) {
      if (active.member(place) == atom) {
        return coefficients[place];
      }
    }
    return 0;
  }

  /** Drops atoms of the flat patch until the optimum over the rest is positive. */
  private void startWarm() {
    active.copyFrom(flat);
    while (active.size() > 0) {
      active.correlate(patch, coefficients);
      for (int place = 0; place < active.size(); place++) {
        coefficients[place] -= threshold;
      }
      active.solve(coefficients);
      int lowest = 0;
      for (int place = 1; place < active.size(); place++) {
        lowest = coefficients[place] < coefficients[lowest] ? place : lowest;
      }
      if (coefficients[lowest] > 0) {
        return;
      }
      active.remove(lowest);
    }
  }

  private void optimize() {
    for (int entry = 0; entry < MOST_ENTRIES; entry++) {
      updateResidual();
      int atom = mostCorrelated();
      double excess = Vectors.dot(atoms[atom], residual, residual.length) - threshold;
      if (excess <= TOLERANCE * threshold || !enter(atom, excess)) {
        return;
      }
    }
  }

  /** Raises an atom's coefficient until its excess is gone; false if rounding leaves no step. */
  private boolean enter(int atom, double excess) {
    double coefficient = 0;
    while (true) {
      double left = active.express(atom, direction);
      double step = left > 0 ? Math.max(0, excess) / left : Double.POSITIVE_INFINITY;
      int leaving = -1;
      for (int place = 0; place < active.size(); place++) {
        if (direction[place] > 0 && coefficients[place] < step * direction[place]) {
          step = coefficients[place] / direction[place];
          leaving = place;
        }
      }
      if (step == Double.POSITIVE_INFINITY) {
        return false;
      }
      for (int place = 0; place < active.size(); place++) {
        coefficients[place] -= step * direction[place];
      }
      coefficient += step;
      excess -= step * left;
      if (leaving < 0) {
        coefficients[active.size()] = coefficient;
        active.add(atom, left);
        return true;
      }
      active.remove(leaving);
      System.arraycopy(coefficients, leaving + 1, coefficients, leaving, active.size() - leaving);
    }
  }

  private void updateResidual() {
    System.arraycopy(patch, 0, residual, 0, residual.length);
    for (int place = 0; place < active.size(); place++) {
      Vectors.add(residual, -coefficients[place], atoms[active.member(place)]);
    }
  }

  private int mostCorrelated() {
    float[] sums = correlations;
    Arrays.fill(sums, 0);
    for (int i = 0; i < rows.length; i++) {
      Vectors.add(sums, (float) residual[i], rows[i]);
    }
    int best = 0;
    float highest = sums[0];
    for (int atom = 1; atom < sums.length; atom++) {
      if (sums[atom] > highest) {
        highest = sums[atom];
        best = atom;
      }
    }
    return best;
  }
}
