package org.unshade.quality.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unshade.quality.Observations.field;
import static org.unshade.quality.Observations.plain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.field.BiasField;
import org.unshade.quality.Observation;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class ConsensusTest {
  private static final Grid GRID = new Grid(3, 1, 1, 1, 1, 1);
  private static final Volume IMAGE = new Volume(GRID, new float[] {5, 5, 5});

  private static Observation fitted(BiasField field, int first, int second, int third) {
    return plain(IMAGE, field, Mask.positive(new Volume(GRID, new float[] {first, second, third})));
  }

  @Test
  void itIsTheMedianOfRealCorrectionsOnTheMajoritysVoxelsInAnyOrder() {
    Observation none = fitted(BiasField.flat(GRID), 1, 1, 1);
    Observation weak = fitted(field(new Volume(GRID, new float[] {0.75f, 1, 1.5f})), 1, 1, 0);
    Observation strong = fitted(field(new Volume(GRID, new float[] {0.25f, 1, 2.5f})), 1, 0, 0);

    for (List<Observation> order :
        List.of(List.of(none, weak, strong), List.of(strong, none, weak))) {
      Observation consensus = Consensus.of(order);
      assertThat(consensus.field().nodes().voxels()).containsExactly(0.5f, 1, 2);
      assertThat(consensus.foreground().levels()).containsExactly(Mask.FULL, Mask.FULL, (byte) 0);
    }
  }
}
