package org.unshade.method.csi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.settings.Settings;

class LassoTest {
  private static final int ATOMS = 1000;
  private static final float[] DICTIONARY = new CsiMethod().dictionary(Settings.DEFAULTS);

  /** The conditions of Karush, Kuhn and Tucker, which only the minimum meets. */
  @ParameterizedTest
  @CsvSource({"27,0.5,0.03", "27,0.5,2", "27,0.001,0.03", "9,0.5,0.1", "3,0.5,0", "1,0.5,0.5"})
  void solutionsAreOptimal(int length, double lambda, double noise) {
    Lasso lasso = new Lasso(DICTIONARY, ATOMS, length, lambda);
    Random random = new Random(length);
    for (int trial = 0; trial < 20; trial++) {
      float[] patch = patch(random, length, noise);
      double norm = lasso.solve(patch, 0);
      double[] code = new double[ATOMS];
      Arrays.setAll(code, lasso::coefficient);
      assertThat(Arrays.stream(code).min().orElseThrow()).isNotNegative();
      assertThat(Arrays.stream(code).sum()).isCloseTo(norm, within(1e-12));
      double[] slopes = slopes(patch, code);
      assertThat(Arrays.stream(slopes).max().orElseThrow()).isLessThan(1.001 * lambda);
      for (int atom = 0; atom < ATOMS; atom++) {
        if (code[atom] > 0) {
          assertThat(slopes[atom]).isCloseTo(lambda, within(1e-3 * lambda));
        }
      }
    }
  }

  @Test
  void scalingThePatchAndLambdaScalesTheNormAsInEquation7() {
    float[] patch = patch(new Random(2), 27, 0.05);
    double norm = new Lasso(DICTIONARY, ATOMS, 27, 0.5).solve(patch, 0);
    for (int i = 0; i < patch.length; i++) {
      patch[i] *= 1.3f;
    }
    assertThat(new Lasso(DICTIONARY, ATOMS, 27, 0.65).solve(patch, 0) / norm)
        .isCloseTo(1.3, within(1e-4));
  }

  private static float[] patch(Random random, int length, double noise) {
    double level = 0.2 + random.nextDouble();
    float[] patch = new float[length];
    for (int i = 0; i < length; i++) {
      patch[i] = (float) Math.abs(level + noise * random.nextGaussian());
    }
    return patch;
  }

  /** How fast each coefficient would lower the squared error. */
  private static double[] slopes(float[] patch, double[] code) {
    double[] slopes = new double[ATOMS];
    for (int i = 0; i < patch.length; i++) {
      double residual = patch[i];
      for (int atom = 0; atom < ATOMS; atom++) {
        residual -= DICTIONARY[i * ATOMS + atom] * code[atom];
      }
      for (int atom = 0; atom < ATOMS; atom++) {
        slopes[atom] += 2 * DICTIONARY[i * ATOMS + atom] * residual;
      }
    }
    return slopes;
  }
}
