package org.unshade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Scans;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.method.none.NoCorrection;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.task.CorrectTask;

class AcquisitionFitTest {
  /** A flat field, which no fit of these heads gives, shows where a field came from. */
  private static final FieldEstimator FLAT =
      (choice, scan) -> Correction.of(new NoCorrection(), scan, choice.settings());

  @TempDir Path folder;

  @Test
  void laterEchoesTakeTheFirstOnesFitUntilItsFileChanges() throws IOException {
    for (int echo = 1; echo <= 3; echo++) {
      Scans.write(folder.resolve("in/gre_e" + echo + ".nii.gz"), Scans.head(echo));
    }
    Store store = new LocalStore();

    try (CohortRun run =
        new SerialRun(folder.resolve("in"), folder.resolve("out"), Map.of()).open(store)) {
      run.begin();
      CorrectTask task = run.correctTask();
      List<Input> echoes = run.pending();
      task.process(store, echoes.get(0), FLAT);
      task.process(store, echoes.get(1), FieldEstimator.LOCAL);
      Scans.write(folder.resolve("in/gre_e1.nii.gz"), Scans.head(4));
      task.process(store, echoes.get(2), FieldEstimator.LOCAL);
    }

    assertThat(Scans.read(folder.resolve("out/gre_e2_corrected.nii.gz")).voxels())
        .isEqualTo(Scans.head(2).voxels());
    assertThat(Scans.read(folder.resolve("out/gre_e3_corrected.nii.gz")).voxels())
        .isNotEqualTo(Scans.head(3).voxels());
  }
}
