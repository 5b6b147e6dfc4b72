package org.unshade.method.csi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.field.FieldChange;
import org.unshade.method.BlockMethod.Block;
import org.unshade.method.BlockMethod.Split;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.method.n3.N3Method;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.standardize.Cohorts;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class CsiTest {
  private static final Shaded DISC = Shaded.of(Shaded.DISC, Shape.POCKETS, 0.02);

  private final CsiMethod csi = new CsiMethod();

  @Test
  void aSmoothFieldIsRecoveredInTwoAndThreeDimensions() {
    for (Grid grid : List.of(Shaded.DISC, Shaded.BALL)) {
      assertThat(Shaded.of(grid, Shape.CUBIC, 0.03).error(csi)).isLessThan(1.5);
    }
  }

  @Test
  void beatsN3WhereTheFieldIsNotSmooth() {
    assertThat(DISC.error(csi)).isLessThan(0.7 * DISC.error(new N3Method()));
  }

  @Test
  void beatsN3OnABrainAtSevenTeslaWithoutLabels() {
    Protocol protocol =
        Protocol.of(Contrast.T1W, 1.5, 3, 80).in(Scenario.of(null, FieldShape.SEVEN_TESLA));
    Phantom head = Phantom.of(1, protocol);
    Shaded brain =
        new Shaded(
            head.image(),
            head.brain(),
            head.labels(),
            Cohorts.mapped(head.field(), Math::log).voxels());

    assertThat(brain.error(csi)).isLessThan(0.7 * brain.error(new N3Method()));
  }

  @Test
  void moreClassesThanTissuesDoNoHarm() {
    assertThat(DISC.error(csi, "classes=5")).isCloseTo(DISC.error(csi, "classes=3"), within(0.1));
  }

  @Test
  void aCoarseHeadWithNoMaskIsCorrectedAlikeInAnyUnit() {
    Phantom head = Phantom.of(3, Protocol.of(Contrast.T1W, 3.5, 1, 40));
    float[] brain = Vectors.usable(head.labels().voxels());
    float[] truth = Cohorts.mapped(head.field(), Math::log).voxels();
    float[] found = logGain(head.image());
    assertThat(FieldChange.between(truth, found, brain))
        .isLessThan(FieldChange.of(truth, brain) / 2);
    float[] scaled = logGain(Cohorts.mapped(head.image(), value -> 1e6 * value));
    assertThat(FieldChange.between(found, scaled, brain)).isLessThan(1e-4);
  }

  @Test
  void theBlockSizeChangesNoBit() {
    assertThat(csi.split(DISC.scan(), Shaded.settings("block-size=11")).blocks())
        .hasSizeGreaterThan(100);
    assertThat(field("block-size=11")).isEqualTo(field("block-size=1000"));
  }

  @Test
  void theFieldComesFromTheBlocksSolutions() {
    Split split = csi.split(DISC.scan(), Settings.DEFAULTS);
    List<float[]> even = new ArrayList<>();
    for (Block block : split.blocks()) {
      float[] norms = new float[block.ny()];
      Arrays.fill(norms, 1);
      even.add(norms);
    }
    Estimate estimate =
        csi.gather(labelled(DISC.labels()), split.notes(), even, Shaded.settings("start=none"));
    assertThat(DISC.error(estimate)).isCloseTo(DISC.uncorrectedError(), within(1e-3));
  }

  @Test
  void labelsTakeThePlaceOfAStart() {
    Settings flatStart = Shaded.settings("start=none");
    double error = DISC.error(csi.estimate(labelled(DISC.labels()), flatStart));
    assertThat(error)
        .isLessThan(1.4)
        .isLessThan(DISC.error(csi))
        .isLessThan(DISC.error(csi, "start=none"));
  }

  @Test
  void labelsOutsideTheForegroundAreRefused() {
    Scan scan = labelled(new Volume(Shaded.DISC, new float[Shaded.DISC.count()]));
    assertThatThrownBy(() -> csi.estimate(scan, Settings.DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("labels");
  }

  @Test
  void patchesSpanOneThickSlice() {
    Shaded thick = Shaded.of(new Grid(90, 90, 3, 1, 1, 5), Shape.CUBIC, 0.02);
    assertThat(csi.split(thick.scan(), Settings.DEFAULTS).blocks())
        .allMatch(block -> block.nx() == 9);
  }

  private float[] logGain(Volume image) {
    return csi.estimate(Scan.of(image, null), Settings.DEFAULTS)
        .surface()
        .at(Positions.of(image.grid()));
  }

  private static Scan labelled(Volume labels) {
    return new Scan(DISC.image(), DISC.mask(), null, labels, null, 2);
  }

  private float[] field(String setting) {
    return csi.estimate(DISC.scan(), Shaded.settings(setting))
        .surface()
        .at(Positions.of(Shaded.DISC));
  }
}
