package org.unshade.quality;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What was seen in a scan and is no number.
 *
 * @param brain whether its labels are those of a brain
 * @param spot where its field follows anatomy; null if it is not flagged for that
 */
public record Remarks(boolean brain, @Nullable Spot spot) implements Serializable {
  public static final Remarks NONE = new Remarks(false, null);
}
