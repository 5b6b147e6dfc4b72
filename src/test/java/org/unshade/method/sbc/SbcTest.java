package org.unshade.method.sbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.field.TensorBasis;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.standardize.ContrastModel;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

class SbcTest {
  private static final Phantom SHADED = shaded(Contrast.T1W);
  private static final ContrastModel MODEL =
      Cohorts.trained(Cohorts.DEFAULT, Cohorts.head(1, Contrast.T1W), true);

  @ParameterizedTest
  @CsvSource({
    "T1W,tissue,true",
    "T1W,tissue,false",
    "T2W,deciles,true",
    "FLAIR,quartiles,true",
    "T1W,anchors,true",
    "T2W,anchors,true",
    "T2W,anchors,false"
  })
  void removesMostOfTheFieldWithAModelOfAnotherHead(
      Contrast contrast, String rule, boolean masked) {
    ContrastModel model = Cohorts.trained(Cohorts.rule(rule), Cohorts.head(1, contrast), masked);
    Phantom head = shaded(contrast);
    Scan scan = new Scan(head.image(), masked ? head.brain() : null, null, null, model, 2);
    float[] field = field(Correction.of(new SbcMethod(), scan, Settings.DEFAULTS));
    float[] flat = Cohorts.mapped(head.field(), gain -> 1).voxels();
    assertThat(error(field, head)).isLessThan(0.35 * error(flat, head));
  }

  @Test
  void withNoMaskItReportsTheBrainAsFittedAndNotTheWholeHead() {
    Scan scan = new Scan(SHADED.image(), null, null, null, MODEL, 2);
    Mask fitted = new SbcMethod().estimate(scan, Settings.DEFAULTS).foreground();
    assertThat((double) fitted.times(SHADED.brain()).count()).isGreaterThan(0.7 * fitted.count());
    assertThat(fitted.count()).isGreaterThan(SHADED.brain().count() / 2);
  }

  @Test
  void stopsWhenTheRegionsSettle() {
    // One iteration finds all that a quadratic can of a gentler field.
    Phantom head = Phantom.of(2, Protocol.of(Contrast.T1W, 3, 2, 80));
    Scan scan = new Scan(head.image(), head.brain(), null, null, MODEL, 2);
    Correction settled =
        Correction.of(new SbcMethod(), scan, Settings.DEFAULTS.with("iterations", "50"));
    Correction cut =
        Correction.of(new SbcMethod(), scan, Settings.DEFAULTS.with("iterations", "1"));
    assertThat(settled.convergence().converged()).isTrue();
    assertThat(settled.convergence().iterations()).isBetween(2, 20);
    assertThat(cut.convergence().converged()).isFalse();
    assertThat(error(field(settled), head)).isLessThan(0.8 * error(field(cut), head));
  }

  @Test
  void aFitThatSettlesInItsLastRoundHasConverged() {
    Scan scan = new Scan(SHADED.image(), SHADED.brain(), null, null, MODEL, 2);
    int needed = new SbcMethod().estimate(scan, Settings.DEFAULTS).convergence().iterations();
    Settings justEnough = Settings.DEFAULTS.with("iterations", Integer.toString(needed));
    assertThat(new SbcMethod().estimate(scan, justEnough).convergence().converged()).isTrue();
  }

  @Test
  void refusesToRunWithoutAModelOrEnoughSamples() {
    Mask speck = new Mask(SHADED.image().grid(), new byte[SHADED.image().voxels().length]);
    speck.levels()[speck.grid().index(30, 30, 30)] = Mask.FULL;
    Scan tiny = new Scan(SHADED.image(), speck, null, null, MODEL, 2);
    assertThatThrownBy(() -> new SbcMethod().estimate(tiny, Settings.DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too few samples");
    assertThatThrownBy(
            () -> new SbcMethod().estimate(Scan.of(SHADED.image(), null), Settings.DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--model");
  }

  @Test
  void mergingTwoTissuesSideBySideGivesTheirCommonQuadratic() {
    Grid grid = new Grid(40, 20, 1, 2, 3, 1);
    float[] gain = new float[800];
    float[] values = new float[800];
    float[][] weights = new float[2][800];
    for (int i = 0; i < 800; i++) {
      int x = i % 40;
      int y = i / 40;
      gain[i] = 1 + 0.01f * x - 0.0004f * x * y + 0.0003f * y * y;
      weights[x < 25 ? 0 : 1][i] = 1;
      values[i] = gain[i] * (x < 25 ? 300 : 70);
    }
    Polynomial polynomial = new Polynomial(grid, 2);
    TensorBasis basis = polynomial.basis(Positions.of(grid));
    List<TissueRegion> regions =
        List.of(new TissueRegion(weights[0], 500, 500), new TissueRegion(weights[1], 300, 300));
    float[] merged =
        basis.evaluate(new RegionMerger(polynomial, basis, grid, gain).merge(regions, values));
    for (int i = 0; i < 800; i++) {
      assertThat(merged[i] / merged[0]).isCloseTo(gain[i], within(1e-3f));
    }
  }

  /** One interval that holds everything gives the same region on any scale. */
  @Test
  void theFitSeesTheStandardScale() {
    double[] scale = MODEL.standardScale();
    float[] plain = firstStep(scale);
    float[] doubled = firstStep(Arrays.stream(scale).map(value -> 2 * value).toArray());
    float[] bent = firstStep(Arrays.stream(scale).map(value -> Math.pow(value, 3)).toArray());
    float[] brain = Vectors.usable(SHADED.labels().voxels());
    assertThat(FieldChange.between(plain, doubled, brain)).isLessThan(1e-5);
    assertThat(FieldChange.between(plain, bent, brain)).isGreaterThan(0.002);
  }

  private static float[] firstStep(double[] scale) {
    ContrastModel model =
        new ContrastModel(
            MODEL.rule(),
            scale,
            MODEL.profile(),
            MODEL.classes(),
            List.of(new ContrastModel.Interval(0, Double.POSITIVE_INFINITY)),
            MODEL.gradients(),
            MODEL.maskedShare(),
            null);
    Scan scan = new Scan(SHADED.image(), SHADED.brain(), null, null, model, 2);
    return field(Correction.of(new SbcMethod(), scan, Settings.DEFAULTS.with("iterations", "1")));
  }

  @Test
  void aScaleWithAnOffsetMagnifiesTheField() {
    TissueRegion region = new TissueRegion(new float[] {1, 1, 0}, 2, 2);
    assertThat(region.magnification(new float[] {90, 110, 7}, new float[] {70, 130, 7}))
        .isCloseTo(3, within(1e-5));
    assertThat(region.magnification(new float[] {90, 90, 7}, new float[] {70, 70, 7})).isOne();
  }

  /** The grey region's slope is anatomy, as deep nuclei are brighter than cortex. */
  @Test
  void samplesWithLittleWeightHardlyMoveTheMergedField() {
    Grid grid = new Grid(40, 20, 1, 2, 2, 1);
    float[] values = new float[800];
    float[] flatness = new float[800];
    float[][] weights = new float[2][800];
    for (int i = 0; i < 800; i++) {
      boolean white = i / 40 % 2 == 0;
      values[i] = white ? 150 : 90 + i % 40 / 2f;
      flatness[i] = white ? 1 : 0.05f;
      weights[white ? 0 : 1][i] = flatness[i];
    }
    Polynomial polynomial = new Polynomial(grid, 2);
    TensorBasis basis = polynomial.basis(Positions.of(grid));
    List<TissueRegion> regions =
        List.of(new TissueRegion(weights[0], 400, 400), new TissueRegion(weights[1], 20, 400));

    float[] gain =
        basis.evaluate(new RegionMerger(polynomial, basis, grid, flatness).merge(regions, values));

    // Equal weights would give half of the grey region's 20%.
    assertThat(gain[39] / gain[0]).isBetween(1f, 1.02f);
  }

  @Test
  void distancesAreExact() {
    Grid grid = new Grid(9, 7, 5, 1, 2.5, 4);
    Random random = new Random(1);
    float[] set = new float[grid.count()];
    for (int i = 0; i < set.length; i++) {
      set[i] = random.nextInt(30) == 0 ? 1 : 0;
    }
    float[] distances = DistanceTransform.to(grid, set);
    for (int i = 0; i < set.length; i++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int j = 0; j < set.length; j++) {
        nearest = set[j] > 0 ? Math.min(nearest, distance(grid, i, j)) : nearest;
      }
      assertThat((double) distances[i]).isCloseTo(nearest, within(1e-4));
    }
  }

  private static double distance(Grid grid, int one, int other) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      int steps =
          one / grid.stride(axis) % grid.size(axis) - other / grid.stride(axis) % grid.size(axis);
      square += Math.pow(steps * grid.spacing(axis), 2);
    }
    return Math.sqrt(square);
  }

  private static Phantom shaded(Contrast contrast) {
    return Phantom.of(2, Protocol.of(contrast, 3, 2, 40));
  }

  private static float[] field(Correction correction) {
    return correction.field().at(Positions.of(correction.field().grid()));
  }

  /** The coefficient of variation of estimate / truth over the brain. */
  private static double error(float[] field, Phantom head) {
    SummaryStatistics ratios = new SummaryStatistics();
    for (int i = 0; i < field.length; i++) {
      if (head.brain().inside(i)) {
        ratios.addValue(field[i] / head.field().voxels()[i]);
      }
    }
    return ratios.getStandardDeviation() / ratios.getMean();
  }
}
