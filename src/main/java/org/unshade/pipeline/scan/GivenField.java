package org.unshade.pipeline.scan;

import java.util.List;
import java.util.Map;
import org.unshade.dataset.input.Companion;
import org.unshade.field.BiasField;
import org.unshade.method.Convergence;
import org.unshade.method.Correction;
import org.unshade.method.FitDiagnostics;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.volume.Volume;

/** Corrections whose bias field is not fitted. */
final class GivenField {
  private GivenField() {}

  static Correction correction(BiasField field, Scan scan) {
    return new Correction(
        field, scan.foreground(), new Convergence(0, true), FitDiagnostics.NONE, Map.of());
  }

  /**
   * A saved field as it is. Some tools leave theirs 0 outside the object, where it then counts as
   * 1.
   */
  static Correction saved(Volume gains, LoadedScan loaded, List<String> warnings) {
    float[] values = gains.voxels();
    Correction correction = correction(new BiasField(gains.grid(), gains, false), loaded.scan());
    int inside = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Volume.usable(values[i])) {
        inside += correction.foreground().inside(i) ? 1 : 0;
        values[i] = 1;
      }
    }
    String file = "the bias field " + loaded.input().companions().get(Companion.FIELD);
    if (inside > correction.foreground().count() / 4) {
      throw new InputException(
          file + " is not positive in much of the object",
          "give the gain that the scan is to be divided by, and not its logarithm");
    }
    if (inside > 0) {
      warnings.add(
          file
              + " is not positive in "
              + inside
              + " voxels of the object, which are left as they are");
    }
    return correction;
  }
}
