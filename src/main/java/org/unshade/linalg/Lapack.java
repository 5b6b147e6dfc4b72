package org.unshade.linalg;

import org.netlib.lapack.Dposv;
import org.netlib.util.intW;

/**
 * Netlib's LAPACK in its Java form: native ones round differently from one executor to the next.
 */
public final class Lapack {
  private Lapack() {}

  /**
   * Solves in place. Both arrays are overwritten, the right side with the solution.
   *
   * @param matrix column after column, of which the lower triangle is read
   */
  public static void solvePositiveDefinite(double[] matrix, double[] rightSide) {
    int n = rightSide.length;
    intW failedAt = new intW(0);
    Dposv.dposv("L", n, 1, matrix, 0, n, rightSide, 0, n, failedAt);
    if (failedAt.val != 0) {
      throw new IllegalStateException("the normal equations are not positive definite");
    }
  }
}
