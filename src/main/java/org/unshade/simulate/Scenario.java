package org.unshade.simulate;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is scanned, and the kind of its bias field.
 *
 * @param object null for a head
 * @param additive whether the field is added to the scan, as (gain - 1) times the brain's mean
 *     signal
 * @param sliceJumps the mean step in gain between neighbouring slices, in percent
 * @param raggedLesion whether a lesion is ragged and reaches the brain's edge, or is a ball
 */
public record Scenario(
    @Nullable TestObject object,
    FieldShape shape,
    boolean additive,
    double sliceJumps,
    boolean raggedLesion)
    implements Serializable {

  public static final Scenario USUAL = of(null, FieldShape.LOBES);

  /** With a field that is a smooth gain. */
  public static Scenario of(@Nullable TestObject object, FieldShape shape) {
    return new Scenario(object, shape, false, 0, false);
  }
}
