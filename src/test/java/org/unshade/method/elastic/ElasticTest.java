package org.unshade.method.elastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unshade.method.Shaded.settings;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.Scene;
import org.unshade.method.Shaded;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class ElasticTest {
  private static final ElasticMethod ELASTIC = new ElasticMethod();
  private static final Settings ALONE = settings("start=none", "classes=2");

  /** Folded grey and white matter whose intensities overlap under an off-centre parabola. */
  private static Scene brain(Grid grid) {
    return Scene.of(
        grid,
        (x, y, z) ->
            x * x + y * y + z * z > 0.9
                ? 0
                : Math.sin(11 * x + 2 * Math.sin(5 * y)) + Math.cos(9 * y + 7 * z) > 0 ? 61 : 52,
        (x, y, z) -> 1.05 - 0.17 * ((x - 0.3) * (x - 0.3) + (y + 0.2) * (y + 0.2) + z * z));
  }

  private static double misclassified(Scene scene, Volume labels) {
    int wrong = 0;
    int inside = 0;
    for (int i = 0; i < scene.tissue().length; i++) {
      int truth = scene.tissue()[i] == 0 ? 0 : scene.tissue()[i] == 52 ? 1 : 2;
      inside += truth > 0 ? 1 : 0;
      wrong += labels.voxels()[i] != truth ? 1 : 0;
    }
    return 100.0 * wrong / inside;
  }

  @ParameterizedTest
  @CsvSource({
    "200, 200, 1, 1, none",
    "1, 200, 200, 1, none",
    "64, 64, 64, 3, none",
    "200, 200, 1, 1, sparse-poly"
  })
  void separatesTwoOverlappingClasses(int nx, int ny, int nz, double spacing, String start) {
    Scene scene = brain(new Grid(nx, ny, nz, spacing, spacing, spacing));
    Scan scan = scene.scan(1);
    Settings settings = ALONE.with("start", start).with("save-segmentation", "true");
    assertThat(ELASTIC.extras(settings)).containsExactly("segmentation");
    Volume before = Segmentation.of(scan.image(), scan.foreground(), Surface.ZERO, 2);
    Volume after = Correction.of(ELASTIC, scan, settings).extras().get("segmentation");
    assertThat(misclassified(scene, before)).isGreaterThan(10);
    assertThat(misclassified(scene, after)).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"lambda, 200", "mu, 100", "force-gain, 10"})
  void aStifferBodyCorrectsLess(String name, String value) {
    Scene scene = brain(new Grid(100, 100, 1, 2, 2, 2));
    assertThat(scene.error(Correction.of(ELASTIC, scene.scan(1), ALONE.with(name, value))))
        .isGreaterThan(2 * scene.error(Correction.of(ELASTIC, scene.scan(1), ALONE)));
  }

  @Test
  void theBodyComesToTheSameBalanceFromEitherStart() {
    Shaded disc = Shaded.of(Shaded.DISC, Shaded.Shape.CUBIC, 0.05);
    Positions voxels = Positions.of(Shaded.DISC);
    float[] borrowed = ELASTIC.estimate(disc.scan(), Settings.DEFAULTS).surface().at(voxels);
    float[] flat = ELASTIC.estimate(disc.scan(), settings("start=none")).surface().at(voxels);
    assertThat(FieldChange.between(borrowed, flat, Vectors.usable(disc.labels().voxels())))
        .isLessThan(0.001);
  }

  /** A product of half sine waves is displaced by itself over modulus * axes * wave^2. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void thePlateSolvesTheElasticEquation(int axes) {
    Grid grid = new Grid(41, 41, axes == 2 ? 1 : 41, 2, 2, 2);
    double wave = Math.PI / 80;
    float[] load = new float[grid.count()];
    Arrays.fill(load, 1);
    for (int i = 0; i < load.length; i++) {
      for (int axis = 0; axis < axes; axis++) {
        load[i] *= (float) Math.sin(wave * 2 * (i / grid.stride(axis) % 41));
      }
    }
    ElasticBody plate =
        new ElasticBody(new Samples(grid, Positions.of(grid), load, load), 4, 0, 50);
    for (int iteration = 0; iteration < 10; iteration++) {
      plate.relax(load, new float[load.length]);
    }
    float[] found = plate.surface().at(Positions.of(grid));
    for (int i = 0; i < found.length; i++) {
      found[i] *= (float) (50 * axes * wave * wave);
    }
    assertThat(Scene.largestDifference(found, load)).isLessThan(0.01);
  }

  /** A Gaussian class under a window of its own width has the Parzen variance 2 sigma^2. */
  @Test
  void theBinnedForceIsTheSlopeOfTheParzenDensity() {
    double sigma = 0.05;
    GaussianMixture classes =
        new GaussianMixture(new double[] {1}, new double[] {0}, new double[] {sigma});
    Histogram histogram = new Histogram(-0.3, 0.6 / 256, new double[256]);
    Arrays.setAll(histogram.counts(), bin -> classes.density(0, histogram.centre(bin)));
    float[] values = {-0.08f, 0, 0.03f, 5};
    float[] force = new float[values.length];
    new EntropyForce(histogram, classes, 1).at(values, force, new float[values.length]);
    float perValue = (float) (1 / (Math.sqrt(2) * sigma));
    assertThat(force)
        .containsExactly(new float[] {-0.08f * perValue, 0, 0.03f * perValue, 0}, within(0.002f));
  }

  @Test
  void refusesABodyTooFineToHold() {
    Scan scan = brain(new Grid(50, 50, 1, 4, 4, 4)).scan(1);
    assertThatThrownBy(() -> Correction.of(ELASTIC, scan, settings("node-spacing=0.001")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("node-spacing");
  }
}
