package org.unshade.pipeline.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.io.Location;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class SeriesTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void fitsTheMeanOfFiniteValuesOrTheChosenFrame() {
    List<Volume> frames = List.of(frame(1, Float.NaN), frame(3, 8));
    assertThat(Series.toFit(frames, null, warnings).voxels()).containsExactly(2, 8);
    assertThat(Series.toFit(frames, 1, warnings).voxels()).containsExactly(3, 8);
    assertThat(warnings).isEmpty();
  }

  @Test
  void leavesPhaseVolumesOutOfTheMean() {
    assertThat(Series.toFit(List.of(frame(5, 7), frame(-3, 3)), null, warnings).voxels())
        .containsExactly(5, 7);
    assertThat(warnings).singleElement().asString().contains("1 of its 2 volumes are signed");
  }

  @Test
  void warnsOfSignedDataButNotOfALittleRinging() {
    Series.toFit(List.of(frame(-1, 400)), null, warnings);
    assertThat(warnings).isEmpty();
    Series.toFit(List.of(frame(-1000, 40)), null, warnings);
    assertThat(warnings).singleElement().asString().contains("CT", "multiplicative");
  }

  @Test
  void refusesAFrameBeyondTheSeries() {
    assertThatThrownBy(() -> Series.checkFrame(new Location("", "/bold.nii"), 3, 3))
        .hasMessageContainingAll("/bold.nii", "from 0 to 2");
  }

  private static Volume frame(float... values) {
    return new Volume(new Grid(values.length, 1, 1, 1, 1, 1), values);
  }
}
