package org.unshade.quality;

import java.io.Serializable;

/**
 * What was seen in a scan and is no number.
 *
 * @param brain whether its labels are those of a brain
 */
public record Remarks(boolean brain) implements Serializable {
  public static final Remarks NONE = new Remarks(false);
}
