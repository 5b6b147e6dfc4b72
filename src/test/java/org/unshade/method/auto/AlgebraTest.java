package org.unshade.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.unshade.linalg.DenseCholesky;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;

class AlgebraTest {
  private static final Positions POINTS = Positions.of(new Grid(9, 7, 6, 10, 12, 15));
  private static final CosineBasis COSINES = new CosineBasis(POINTS, 20, 0.1, 40);

  @Test
  void choleskyAgreesWithThePlainInverse() {
    Random random = new Random(1);
    double[][] entries = new double[30][];
    Arrays.setAll(entries, row -> random.doubles(23, -1, 1).toArray());
    RealMatrix tall = MatrixUtils.createRealMatrix(entries);
    RealMatrix matrix = tall.transpose().multiply(tall);
    RealMatrix inverse = MatrixUtils.inverse(matrix);
    DenseCholesky factored = new DenseCholesky(matrix.getData());
    assertThat(factored.solve(entries[0]))
        .containsExactly(inverse.operate(entries[0]), within(1e-9));
    List<double[]> draws = factored.draws(20_000, random);
    for (int[] entry : new int[][] {{0, 0}, {0, 5}, {11, 11}, {22, 22}}) {
      assertThat(
              draws.stream().mapToDouble(it -> it[entry[0]] * it[entry[1]]).average().orElseThrow())
          .isCloseTo(
              inverse.getEntry(entry[0], entry[1]),
              within(0.03 * inverse.getEntry(entry[0], entry[0])));
    }
  }

  @Test
  void productsOfBasisFunctionsAreTheirSumsOverThePoints() {
    Random random = new Random(2);
    float[] weights = new float[POINTS.count()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = random.nextFloat();
    }
    for (int axis = CosineBasis.VALUES; axis < 3; axis++) {
      double[][] matrix = new double[COSINES.count()][COSINES.count()];
      float[][] byKind = new float[4][0];
      byKind[axis + 1] = weights;
      new GramMatrix(COSINES, POINTS).fill(byKind, matrix);
      for (int a = 0; a < matrix.length; a++) {
        for (int b = a; b < matrix.length; b++) {
          float[] one = basisFunction(a, POINTS, axis);
          float[] other = basisFunction(b, POINTS, axis);
          double sum =
              IntStream.range(0, one.length).mapToDouble(i -> weights[i] * one[i] * other[i]).sum();
          assertThat(matrix[a][b]).isCloseTo(sum, within(axis == CosineBasis.VALUES ? 1e-4 : 1e-6));
        }
      }
    }
  }

  @Test
  void slopesAreTheBasisFunctionsDerivatives() {
    Positions line =
        new Positions(new double[] {31}, new double[] {19.9, 20, 20.1}, new double[] {8});
    for (int function = 0; function < COSINES.count(); function++) {
      float[] values = basisFunction(function, line, CosineBasis.VALUES);
      assertThat(basisFunction(function, line, 1)[1])
          .isCloseTo((values[2] - values[0]) / 0.2f, within(1e-5f));
    }
  }

  @Test
  void theSpectrumOfWellMeasuredCoefficientsIsLearnt() {
    Spectrum truth = new Spectrum(-7, 5);
    double[] logFrequencies =
        IntStream.range(0, 4000).mapToDouble(i -> Spectrum.logFrequency(i * 3e-5)).toArray();
    double[] energies =
        Arrays.stream(logFrequencies)
            .map(h -> truth.variance(h) / Spectrum.initial().variance(h))
            .toArray();
    double[] determined = Arrays.stream(logFrequencies).map(h -> 1).toArray();
    Spectrum learnt = Spectrum.initial().learn(logFrequencies, energies, determined);
    assertThat(learnt.level()).isCloseTo(truth.level(), within(0.05));
    assertThat(learnt.decay()).isCloseTo(truth.decay(), within(0.05));
  }

  private static float[] basisFunction(int function, Positions at, int slopeAxis) {
    double[] coefficients = new double[COSINES.count()];
    coefficients[function] = 1;
    return COSINES.basis(at, slopeAxis).evaluate(COSINES.tensor(coefficients));
  }
}
