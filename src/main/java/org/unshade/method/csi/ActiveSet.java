package org.unshade.method.csi;

import static org.unshade.volume.Vectors.dot;

/**
 * Some linearly independent atoms, with the Cholesky factor L of their Gram matrix kept current.
 */
final class ActiveSet {
  private final double[][] atoms;
  private final int[] members;

  /** The rows of L, with one to spare for an atom that is about to enter. */
  private final double[][] lower;

  private final double[] inversePivots;
  private int size;

  ActiveSet(double[][] atoms) {
    this.atoms = atoms;
    int most = atoms[0].length;
    members = new int[most];
    lower = new double[most + 1][most + 1];
    inversePivots = new double[most];
  }

  int size() {
    return size;
  }

  int member(int place) {
    return members[place];
  }

  void copyFrom(ActiveSet other) {
    size = other.size;
    System.arraycopy(other.members, 0, members, 0, size);
    System.arraycopy(other.inversePivots, 0, inversePivots, 0, size);
    for (int row = 0; row < size; row++) {
      System.arraycopy(other.lower[row], 0, lower[row], 0, row + 1);
    }
  }

  /** Fills in the members' inner products with a vector. */
  void correlate(double[] vector, double[] products) {
    for (int place = 0; place < size; place++) {
      products[place] = dot(atoms[members[place]], vector, vector.length);
    }
  }

  /** Solves the Gram matrix's equations in place. */
  void solve(double[] values) {
    forward(values);
    backward(values);
  }

  /**
   * Expresses an atom by the members as well as possible, and readies it for {@link #add}.
   *
   * @return the squared length of what is left over; 0 if the members span the atom
   */
  double express(int atom, double[] coefficients) {
    double[] row = lower[size];
    correlate(atoms[atom], row);
    forward(row);
    System.arraycopy(row, 0, coefficients, 0, size);
    backward(coefficients);
    double length = dot(atoms[atom], atoms[atom], members.length);
    double left = length - dot(row, row, size);
    return size < members.length && left > 1e-10 * length ? left : 0;
  }

  /** Adds the atom that was last expressed, given what was left over of it. */
  void add(int atom, double left) {
    lower[size][size] = Math.sqrt(left);
    inversePivots[size] = 1 / lower[size][size];
    members[size++] = atom;
  }

  /** Removes a member; the later ones move up, and Givens rotations make L triangular again. */
  void remove(int place) {
    double[] spare = lower[place];
    size--;
    System.arraycopy(members, place + 1, members, place, size - place);
    System.arraycopy(lower, place + 1, lower, place, size - place);
    lower[size] = spare;
    for (int column = place; column < size; column++) {
      double a = lower[column][column];
      double b = lower[column][column + 1];
      double inverse = 1 / Math.sqrt(a * a + b * b);
      double cosine = a * inverse;
      double sine = b * inverse;
      inversePivots[column] = inverse;
      for (int below = column; below < size; below++) {
        double[] row = lower[below];
        double first = row[column];
        row[column] = cosine * first + sine * row[column + 1];
        row[column + 1] = cosine * row[column + 1] - sine * first;
      }
    }
  }

  private void forward(double[] values) {
    for (int row = 0; row < size; row++) {
      values[row] = (values[row] - dot(lower[row], values, row)) * inversePivots[row];
    }
  }

  private void backward(double[] values) {
    for (int row = size - 1; row >= 0; row--) {
      double value = values[row] * inversePivots[row];
      double[] entries = lower[row];
      values[row] = value;
      for (int column = 0; column < row; column++) {
        values[column] -= entries[column] * value;
      }
    }
  }
}
