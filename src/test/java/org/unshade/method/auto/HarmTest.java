package org.unshade.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.field.FieldChange;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** Disease and organs stay out of the field, and a slight change of a scan hardly moves it. */
class HarmTest {
  private static final int LIVER = 2;
  private static final int WHITE = 3;
  private static final int LESION = 4;

  @ParameterizedTest
  @CsvSource({"T1W,1,0", "T2W,2,0", "FLAIR,3,0", "T1W,4,16", "T2W,5,16", "FLAIR,6,16"})
  void aRaggedLesionAtTheBrainsEdgeKeepsItsContrast(Contrast contrast, int seed, int coils) {
    Phantom head = patient(contrast, seed, coils);
    Estimate estimate = estimate(head.image());

    float[] even = Vectors.minus(logs(head.image()), logs(head.field()));
    double taken =
        step(error(estimate, head), head, LESION, WHITE) / step(even, head, LESION, WHITE);
    assertThat(taken).isCloseTo(0, within(0.12));
  }

  @Test
  void aRaggedLesionIsReported() {
    Phantom head = patient(Contrast.FLAIR, 3, 0);
    Estimate estimate = estimate(head.image());

    Moments reported = new Moments();
    for (int i = 0; i < head.labels().voxels().length; i++) {
      if (head.labels().voxels()[i] == LESION) {
        reported.add(estimate.diagnostics().lesions().weight(i));
      }
    }
    assertThat(reported.mean()).isGreaterThan(2.0 / 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void organsAndADarkWallStayOutOfTheField(int seed) {
    Phantom torso = torso(seed, 0);
    float[] error = error(estimate(torso.image()), torso);

    float[] logs = logs(torso.image());
    assertThat(step(error, torso, WHITE, LIVER) / step(logs, torso, WHITE, LIVER))
        .isCloseTo(0, within(0.08));
    // The wall has under half the liver's signal, and halves again towards the skin.
    assertThat(deviation(error, torso)).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aTorsoUnderACoilArrayComesOutBetterThanItWentIn(int seed) {
    Phantom torso = torso(seed, 110);

    assertThat(deviation(error(estimate(torso.image()), torso), torso))
        .isLessThan(deviation(logs(torso.field()), torso) / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void faintNoiseHardlyMovesTheFieldEvenOfAClippedScan(boolean isTorso) {
    Phantom phantom = isTorso ? torso(1, 110) : patient(Contrast.FLAIR, 6, 16);
    float[] voxels = phantom.image().voxels();
    float ceiling =
        (float) Quantiles.of(voxels, Vectors.usable(phantom.labels().voxels()), 0.95)[0];
    float[] noisy = new float[voxels.length];
    Random random = new Random(7);
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = Math.min(ceiling, voxels[i]);
      noisy[i] = (float) (voxels[i] * (1 + 0.001 * random.nextGaussian()));
    }

    float[] plain = error(estimate(phantom.image()), phantom);
    float[] nudged = error(estimate(new Volume(phantom.image().grid(), noisy)), phantom);
    assertThat(deviation(Vectors.minus(plain, nudged), phantom)).isLessThan(0.003);
  }

  /** A crop moves every sample and cell, so the field changes by part of its own error. */
  @ParameterizedTest
  @CsvSource({"true,0.03", "false,0.005"})
  void aCropOfOneVoxelHardlyMovesTheField(boolean isTorso, double limit) {
    Phantom phantom = isTorso ? torso(1, 110) : patient(Contrast.FLAIR, 6, 16);
    Grid whole = phantom.image().grid();
    Grid grid =
        new Grid(
            whole.nx() - 1, whole.ny() - 1, whole.nz() - 1, whole.dx(), whole.dy(), whole.dz());
    float[] voxels = new float[grid.count()];
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      int source = whole.index(1, row % grid.ny() + 1, row / grid.ny() + 1);
      System.arraycopy(phantom.image().voxels(), source, voxels, row * grid.nx(), grid.nx());
    }

    Positions shifted = Positions.of(whole, new double[] {-whole.dx(), -whole.dy(), -whole.dz()});
    float[] cropped = estimate(new Volume(grid, voxels)).surface().at(shifted);
    float[] plain = estimate(phantom.image()).surface().at(Positions.of(whole));
    assertThat(deviation(Vectors.minus(plain, cropped), phantom)).isLessThan(limit);
  }

  private static Phantom patient(Contrast contrast, int seed, int coils) {
    Scenario ragged = new Scenario(null, FieldShape.LOBES, false, 0, true);
    return Phantom.of(seed, Protocol.of(contrast, 2, 3, 60).with(coils, 24).in(ragged));
  }

  private static Phantom torso(int seed, double fieldStrength) {
    Scenario torso = Scenario.of(TestObject.TORSO, FieldShape.LOBES);
    return Phantom.of(seed, Protocol.of(Contrast.T1W, 3, 1, fieldStrength).with(8, 0).in(torso));
  }

  private static Estimate estimate(Volume image) {
    return new AutoMethod().estimate(Scan.of(image, null), Settings.DEFAULTS);
  }

  private static float[] error(Estimate estimate, Phantom phantom) {
    return Vectors.minus(
        estimate.surface().at(Positions.of(phantom.image().grid())), logs(phantom.field()));
  }

  private static double deviation(float[] values, Phantom phantom) {
    return FieldChange.of(values, Vectors.usable(phantom.labels().voxels()));
  }

  /** The mean over one label less that over another. */
  private static double step(float[] values, Phantom phantom, int label, int other) {
    Moments[] means = {new Moments(), new Moments()};
    for (int i = 0; i < values.length; i++) {
      float own = phantom.labels().voxels()[i];
      if (own == label || own == other) {
        means[own == label ? 0 : 1].add(values[i]);
      }
    }
    return means[0].mean() - means[1].mean();
  }

  private static float[] logs(Volume volume) {
    float[] logs = new float[volume.voxels().length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = (float) Math.log(volume.voxels()[i]);
    }
    return logs;
  }
}
