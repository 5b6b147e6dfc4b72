package org.unshade.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.method.Correction;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.tissue.NoiseLevel;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class AutoTest {
  private static final AutoMethod AUTO = new AutoMethod();

  @Test
  void findsGentleAndLocalFieldsWithOneSetting() {
    assertThat(Shaded.of(Shaded.BALL, Shape.CUBIC, 0.02).error(AUTO)).isLessThan(0.3);
    // The dark pocket has a lesion's size and depth, and so is filled only in part.
    for (Grid grid : new Grid[] {Shaded.BALL, Shaded.DISC}) {
      Shaded pockets = Shaded.of(grid, Shape.POCKETS, 0.02);
      assertThat(pockets.error(AUTO)).isLessThan(pockets.uncorrectedError() / 4);
    }
  }

  @Test
  void findsANinefoldFallOffWithoutAMask() {
    Shaded shaded = Shaded.of(Shaded.BALL, (x, y, z) -> 1.1 * y, 0.01);
    Estimate estimate = AUTO.estimate(Scan.of(shaded.image(), null), Settings.DEFAULTS);
    assertThat(shaded.error(estimate)).isLessThan(0.5);
    assertThat(estimate.convergence().converged()).isTrue();
  }

  @Test
  void winsBackFarTissueThatASteepFieldHidFromTheForeground() {
    Shaded shaded = Shaded.of(Shaded.BALL, (x, y, z) -> 3.5 * y, 0.001);
    Scan scan = Scan.of(shaded.image(), null);
    Estimate estimate = AUTO.estimate(scan, Settings.DEFAULTS);

    int tissue = shaded.mask().count();
    assertThat(scan.foreground().times(shaded.mask()).count()).isLessThan(tissue * 9 / 10);
    assertThat(estimate.foreground().times(shaded.mask()).count()).isGreaterThan(tissue * 19 / 20);
    // Uncorrected, the error is 157.
    assertThat(shaded.error(estimate)).isLessThan(0.8);
    assertThat(estimate.convergence().converged()).isTrue();
  }

  @Test
  void leavesAnEvenScanAlone() {
    assertThat(Shaded.of(Shaded.BALL, (x, y, z) -> 0, 0.03).error(AUTO)).isLessThan(0.1);
  }

  @Test
  void findsNothingLeftInItsOwnResult() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    Volume corrected =
        Correction.of(AUTO, shaded.scan(), Settings.DEFAULTS).field().correct(shaded.image());
    Shaded again =
        new Shaded(corrected, shaded.mask(), shaded.labels(), new float[shaded.logGain().length]);
    assertThat(again.error(AUTO)).isLessThan(0.3);
  }

  @Test
  void keepsALargeLesionOutOfTheField() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.CUBIC, 0.02);
    Shaded lesion =
        Shaded.of(
            Shaded.BALL, (x, y, z) -> Math.hypot(Math.hypot(x - 0.3, y), z) < 0.35 ? 1 : 0, 0);
    Random random = new Random(3);
    float[] voxels = shaded.image().voxels();
    for (int i = 0; i < voxels.length; i++) {
      if (lesion.logGain()[i] > 0) {
        voxels[i] = (float) (190 * Math.exp(shaded.logGain()[i]) + 3 * random.nextGaussian());
      }
    }
    assertThat(shaded.error(AUTO)).isLessThan(0.3);
  }

  @Test
  void followsACoilArrayOnAWholeHead() {
    Phantom head = Phantom.of(4, Protocol.of(Contrast.T1W, 2, 2, 120).with(32, 0));
    Estimate estimate = AUTO.estimate(Scan.of(head.image(), null), Settings.DEFAULTS);

    assertThat(shaded(head).uncorrectedError()).isGreaterThan(20);
    assertThat(shaded(head).error(estimate)).isLessThan(1.5);
    // The phantom's neck and cerebellum are wide, even masses of their own brightness.
    assertThat(keptOut(estimate, cerebrum(head))).isZero();
  }

  private static int keptOut(Estimate estimate, Mask within) {
    Mask atypical = estimate.diagnostics().lesions();
    return atypical == null ? 0 : atypical.times(within).count();
  }

  /** The brain above its deep nuclei. */
  private static Mask cerebrum(Phantom head) {
    Grid grid = head.image().grid();
    byte[] levels = head.brain().levels().clone();
    Arrays.fill(levels, 0, grid.index(0, 0, grid.nz() * 11 / 20), (byte) 0);
    return new Mask(grid, levels);
  }

  @ParameterizedTest
  @EnumSource(names = {"T1W", "FLAIR"})
  void findsASoftEdgedLesionUnderACoilArrayAndLeavesItsContrast(Contrast contrast) {
    Phantom head = Phantom.of(5, Protocol.of(contrast, 2, 3, 80).with(32, 26));
    Estimate estimate = AUTO.estimate(Scan.of(head.image(), null), Settings.DEFAULTS);
    float[] found = estimate.surface().at(Positions.of(head.image().grid()));
    Moments[] errors = {new Moments(), new Moments()};
    Mask used = estimate.diagnostics().fitted(estimate.foreground());
    Moments fitted = new Moments();
    for (int i = 0; i < found.length; i++) {
      boolean lesion = head.labels().voxels()[i] == 4;
      if (head.brain().inside(i)) {
        errors[lesion ? 1 : 0].add(found[i] - Math.log(head.field().voxels()[i]));
      }
      if (lesion) {
        fitted.add(used.weight(i));
      }
    }

    // The lesion differs from white matter by 25% or more.
    assertThat(errors[1].mean() - errors[0].mean()).isCloseTo(0, within(0.02));
    assertThat(fitted.mean()).isLessThan(0.05);
    assertThat(keptOut(estimate, cerebrum(head))).isLessThan(4 * fitted.count());
  }

  @Test
  void clippedVoxelsDoNotCountAsFlatTissue() {
    Phantom head = Phantom.of(6, Protocol.of(Contrast.T1W, 2, 1.5, 40));
    float[] voxels = head.image().voxels();
    float ceiling = (float) Quantiles.of(voxels, Vectors.usable(head.labels().voxels()), 0.85)[0];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = Math.min(ceiling, voxels[i]);
    }

    assertThat(shaded(head).error(AUTO)).isLessThan(1.2);
  }

  @Test
  void moreNoiseLeavesTheFieldLessCertain() {
    double[] uncertainties =
        DoubleStream.of(0.01, 0.15)
            .mapToObj(noise -> Shaded.of(Shaded.BALL, Shape.POCKETS, noise).scan())
            .mapToDouble(scan -> AUTO.estimate(scan, Settings.DEFAULTS).diagnostics().uncertainty())
            .toArray();

    assertThat(uncertainties[1]).isGreaterThan(3 * uncertainties[0]);
  }

  @Test
  void stiffnessCostsDetailAndNeverTheWholeCorrection() {
    Shaded head = shaded(Phantom.of(4, Protocol.of(Contrast.T1W, 4, 5, 80).with(16, 0)));
    double[] errors =
        Stream.of(1, 10, 100).mapToDouble(it -> head.error(AUTO, "stiffness=" + it)).toArray();

    assertThat(errors).isSorted();
    assertThat(errors[2]).isLessThan(0.6 * head.uncorrectedError());
  }

  private static Shaded shaded(Phantom head) {
    float[] logs = head.field().voxels().clone();
    for (int i = 0; i < logs.length; i++) {
      logs[i] = (float) Math.log(logs[i]);
    }
    return new Shaded(head.image(), head.brain(), head.labels(), logs);
  }

  @Test
  void keepsARimOfMixedTissueOutOfTheField() {
    Grid grid = Shaded.BALL;
    Shaded radii = Shaded.of(grid, (x, y, z) -> Math.sqrt(x * x + y * y + z * z), 0);
    Random random = new Random(2);
    double[] chances = random.doubles(8 * 8 * 8).toArray();
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      int box = i % 64 / 8 + 8 * (i / 64 % 64 / 8) + 64 * (i / 4096 / 8);
      double mixed = 0.5 * (Math.pow(radii.logGain()[i], 2) + chances[box]);
      double level = 100 - 12 * mixed + (1 + 3 * mixed) * random.nextGaussian();
      voxels[i] = radii.mask().inside(i) ? (float) level : 0;
    }
    Shaded even =
        new Shaded(
            new Volume(grid, voxels), radii.mask(), radii.labels(), new float[voxels.length]);
    // The tissue's own fall from centre to rim has a deviation of 1.7%.
    assertThat(even.error(AUTO)).isLessThan(1.7 / 4);
  }

  @Test
  void findsNothingLeftWhereItAmplifiedTheNoise() {
    Volume image = Shaded.of(Shaded.BALL, (x, y, z) -> 2 * y, 0).withNoiseOfCoils(4, 10);
    Correction first = Correction.of(AUTO, Scan.of(image, null), Settings.DEFAULTS);
    Volume corrected = first.field().correct(image);
    Estimate second = AUTO.estimate(Scan.of(corrected, null), Settings.DEFAULTS);
    Shaded even = new Shaded(corrected, first.foreground(), image, new float[Shaded.BALL.count()]);
    assertThat(even.error(second)).isLessThan(0.3);
  }

  @Test
  void givesAMouseTheFieldOfAHuman() {
    Shaded mouse = Shaded.of(new Grid(64, 64, 64, 0.2, 0.2, 0.2), Shape.POCKETS, 0.02);
    double human = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02).error(AUTO);
    assertThat(mouse.error(AUTO)).isBetween(human - 0.01, human + 0.01);
  }

  @Test
  void copesWithThickSlicesAlongAnyAxis() {
    for (Grid grid :
        new Grid[] {
          new Grid(30, 90, 90, 6, 2, 2),
          new Grid(90, 30, 90, 2, 6, 2),
          new Grid(90, 90, 30, 2, 2, 6)
        }) {
      assertThat(Shaded.of(grid, Shape.CUBIC, 0.02).error(AUTO)).isLessThan(0.3);
    }
  }

  @Test
  void settlesOnNoFieldWhereEachCellIsOneVoxelOfAnyTissue() {
    Grid grid = new Grid(16, 16, 16, 16, 16, 16);
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      float[] voxels = new float[grid.count()];
      for (int i = 0; i < voxels.length; i++) {
        voxels[i] = (float) ((30 + 70 * random.nextInt(3)) * Math.exp(0.1 * random.nextGaussian()));
      }
      Volume image = new Volume(grid, voxels);
      Shaded even = new Shaded(image, Mask.full(grid), image, new float[voxels.length]);
      Estimate estimate = AUTO.estimate(even.scan(), Settings.DEFAULTS);
      assertThat(even.error(estimate)).isLessThan(0.1);
      assertThat(estimate.convergence().converged()).isTrue();
    }
  }

  @Test
  void stiffnessSmoothsLocalPocketsAway() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    assertThat(shaded.error(AUTO, "stiffness=100")).isGreaterThan(2 * shaded.error(AUTO));
  }

  @Test
  void stiffnessActsEvenWhereTheFirstRefinementUsesUpTheIterations() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    assertThat(shaded.error(AUTO, "stiffness=100", "iterations=10"))
        .isGreaterThan(1.5 * shaded.error(AUTO, "iterations=10"));
  }

  @Test
  void saysWhenItRanOutOfIterations() {
    Scan scan = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02).scan();
    Estimate cut = AUTO.estimate(scan, Shaded.settings("iterations=3"));
    assertThat(cut.convergence().iterations()).isEqualTo(3);
    assertThat(cut.convergence().converged()).isFalse();
  }

  @Test
  void measuresNoiseThatVariesAcrossTheScan() {
    Grid grid = new Grid(80, 80, 80, 2, 2, 2);
    Random random = new Random(6);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) (1000 + 10 * Math.pow(2, i % 80 / 80.0) * random.nextGaussian());
    }
    Mask all = Mask.full(grid);
    double[] middle = {80};
    float[] found =
        NoiseLevel.deviation(new Volume(grid, voxels), all, Box.around(all))
            .at(new Positions(new double[] {40, 80, 120}, middle, middle));
    for (int i = 0; i < 3; i++) {
      assertThat((double) found[i]).isCloseTo(10 * Math.pow(2, (i + 1) / 4.0), withinPercentage(5));
    }
  }

  @Test
  void takesTheNoiseFloorOutOfDarkTissue() {
    Grid grid = new Grid(60, 60, 60, 1, 1, 1);
    Random random = new Random(5);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      double signal = i < voxels.length / 2 ? 30 : 300;
      voxels[i] =
          (float) Math.hypot(signal + 10 * random.nextGaussian(), 10 * random.nextGaussian());
    }
    Volume image = new Volume(grid, voxels);
    Mask all = Mask.full(grid);
    float[] logs =
        LogSamples.of(image, all, Box.around(all), new Lengths(30 / AutoConstants.SAMPLE_MM, 1))
            .logs();
    // The plain means are in the ratio 9.46.
    assertThat(Math.exp(logs[7] - logs[0])).isBetween(9.85, 10.15);
  }
}
