package org.unshade.field;

import java.util.stream.IntStream;
import org.unshade.linalg.BandMatrix;
import org.unshade.linalg.Lapack;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * The polynomials up to a total degree over a grid, as products of Legendre polynomials.
 * Coefficients are laid out as the whole tensor, with zeros beyond the total degree.
 */
public record Polynomial(Grid grid, int degree) {

  public TensorBasis basis(Positions at) {
    return new TensorBasis(along(0, at), along(1, at), along(2, at));
  }

  public Surface surface(double[] coefficients) {
    return positions -> basis(positions).evaluate(coefficients);
  }

  /** The indices of the coefficients within the total degree; the constant comes first. */
  public int[] terms() {
    int sx = degree(0) + 1;
    int sy = degree(1) + 1;
    return IntStream.range(0, sx * sy * (degree(2) + 1))
        .filter(i -> i % sx + i / sx % sy + i / sx / sy <= degree)
        .toArray();
  }

  /** The coefficients of the weighted least-squares fit. Values of weight 0 are ignored. */
  public double[] fit(Positions at, float[] values, float[] weights) {

    TensorBasis basis = basis(at);
    return solve(basis.gram(weights), basis.project(Vectors.weighted(values, weights)), 0);
  }

  /**
   * Solves normal equations of the whole tensor for the terms within the total degree. Terms that
   * the data do not determine come out near zero.
   *
   * @param ridge added to the diagonal
   */
  public double[] solve(BandMatrix gram, double[] rightSide, double ridge) {
    int[] terms = terms();
    int n = terms.length;
    double trace = Double.MIN_NORMAL;
    for (int term : terms) {
      trace += gram.get(term, term);
    }
    double[] matrix = new double[n * n];
    double[] solution = new double[n];
    for (int row = 0; row < n; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[column * n + row] = gram.get(terms[row], terms[column]);
      }
      matrix[row * n + row] += ridge + 1e-10 * trace / n;
      solution[row] = rightSide[terms[row]];
    }
    Lapack.solvePositiveDefinite(matrix, solution);
    double[] coefficients = new double[rightSide.length];
    for (int row = 0; row < n; row++) {
      coefficients[terms[row]] = solution[row];
    }
    return coefficients;
  }

  private int degree(int axis) {
    return Math.min(degree, grid.size(axis) - 1);
  }

  private Basis along(int axis, Positions at) {
    return Basis.legendre(at.along(axis), 0, grid.length(axis), degree(axis));
  }
}
