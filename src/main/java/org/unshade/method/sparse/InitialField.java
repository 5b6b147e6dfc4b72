package org.unshade.method.sparse;

import java.util.function.UnaryOperator;
import org.unshade.field.Surface;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;

/** The first guess at the field, for methods that need one to tell tissues apart. */
public enum InitialField {
  SPARSE_POLY,
  NONE;

  public static final Setting<InitialField> SETTING =
      Setting.choice("start", SPARSE_POLY, "The first guess at the field; none is a flat one.");

  /** The guess, up to a constant. It depends on no setting and no model. */
  public Surface logGain(Scan scan, Mask foreground) {
    return logGain(scan, foreground, UnaryOperator.identity());
  }

  /** The same after a filter on the scan's samples. */
  public Surface logGain(Scan scan, Mask foreground, UnaryOperator<Samples> filter) {
    return this == NONE ? Surface.ZERO : new SparsePolyMethod().logGain(scan, foreground, filter);
  }
}
