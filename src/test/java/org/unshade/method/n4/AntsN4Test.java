package org.unshade.method.n4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Scans;
import org.unshade.field.Basis;
import org.unshade.field.Knots;
import org.unshade.method.Shaded;
import org.unshade.method.n3.HistogramSharpening;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class AntsN4Test {
  private static final AntsN4 N4 =
      new AntsN4(Shaded.settings("shrink=2", "iterations=10,10"), List.of(1, 1, 1), 3);

  /** The first voxels are those that ITK 5.2 keeps. */
  @ParameterizedTest
  @CsvSource({"120, 2, 100, 3, 31, 0", "117, 1.96, 200, 2, 88, 2", "118, 2.14, 200, 2, 70, 0"})
  void aDistancePadsToWholeCellsAndKeepsTheVoxelsOfItk(
      int size, double spacing, double distance, int cells, int padding, int firstKept) {
    PaddedAxis axis = PaddedAxis.withDistance(new Grid(size, 1, 1, spacing, 1, 1), 0, distance, 4);
    assertThat(axis).isEqualTo(new PaddedAxis(size, spacing, padding, cells, 4));
    assertThat(axis.firstKept()).isEqualTo(firstKept);
    assertThat(axis.kept()).isEqualTo((size - firstKept + 3) / 4);
    assertThat(axis.applied().spacing()).isCloseTo(distance, within(spacing / 2));
  }

  @Test
  void theVoxelSizeDecidesBetweenTwoVoxelsAsItDoesInItk() {
    Grid grid = new Grid(36, 36, 36, 0.81, 0.81, 1);
    assertThat(PaddedAxis.withCells(grid, 0, 1, 4).firstKept()).isEqualTo(1);
    assertThat(PaddedAxis.withCells(grid, 2, 1, 4).firstKept()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void splinesOfEachDegreeReproduceAStraightLine(int degree) {
    double[] points = {0, 0.3, 4.9, 10};
    Basis basis = new Knots(0, 2, 5).basisOfDegree(points, degree);
    for (int i = 0; i < points.length; i++) {
      double sum = 0;
      for (int a = 0; a <= degree; a++) {
        double centre = 2 * (basis.first()[i] + a - (degree - 1) / 2.0);
        sum += centre * basis.values()[i * basis.width() + a];
      }
      assertThat(sum).isCloseTo(points[i], within(1e-12));
    }
  }

  @Test
  void aZeroIsFittedAsOneAndANegativeVoxelNotAtAll() {
    Volume everywhere = Scans.constant(Scans.GRID, 1);
    assertThat(logGain(headIn(0), everywhere)).isEqualTo(logGain(headIn(1), everywhere));
    assertThat(logGain(headIn(-9), everywhere)).isEqualTo(logGain(headIn(0), Scans.ball(0.9)));
  }

  @Test
  void tinyWeightsFitAsWellAsOthers() {
    Volume tiny = Scans.ball(0.9);
    Vectors.scale(tiny.voxels(), 1e-12f);
    assertThat(logGain(Scans.head(0), tiny))
        .containsExactly(logGain(Scans.head(0), Scans.ball(0.9)), within(1e-3f));
  }

  @Test
  void aFirstSampleThatIsTheDarkestIsExpectedToBeTheBrightest() {
    HistogramSharpening plain = new HistogramSharpening(200, 0.15, 0.01);
    ItkSharpening itk = new ItkSharpening(plain);
    float[] field = new float[4];
    float[] counts = Vectors.ones(4);
    assertThat(itk.residuals(new float[] {0, 2, 5, 1}, field, counts)[0])
        .isCloseTo(-5, within(0.05f));
    float[] tied = {0, 2, 5, 0};
    assertThat(itk.residuals(tied, field, counts)).isEqualTo(plain.residuals(tied, field, counts));
  }

  private static Volume headIn(float air) {
    Volume head = Scans.head(0);
    float[] ball = Scans.ball(0.9).voxels();
    for (int i = 0; i < ball.length; i++) {
      head.voxels()[i] = ball[i] > 0 ? head.voxels()[i] : air;
    }
    return head;
  }

  private static float[] logGain(Volume image, Volume weights) {
    return N4.estimate(image, weights).surface().at(Positions.of(image.grid()));
  }
}
