package org.unshade.quality;

import org.unshade.field.BiasField;
import org.unshade.method.FitDiagnostics;
import org.unshade.simulate.Phantom;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Observations for tests. */
public final class Observations {
  private Observations() {}

  /** The field that has these gains at the voxels. */
  public static BiasField field(Volume gains) {
    return new BiasField(gains.grid(), gains, false);
  }

  /** With neither labels nor a true field. */
  public static Observation plain(Volume image, BiasField field, Mask foreground) {
    return new Observation(image, field, foreground, FitDiagnostics.NONE, null, null, null, true);
  }

  /** A phantom with all that is true of it, corrected by its true field. */
  public static Observation perfect(Phantom head) {
    return new Observation(
        head.image(),
        field(head.field()),
        head.brain(),
        new FitDiagnostics(0, null),
        head.labels(),
        head.field(),
        null,
        true);
  }
}
