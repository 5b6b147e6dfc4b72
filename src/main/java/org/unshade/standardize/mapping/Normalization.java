package org.unshade.standardize.mapping;

import java.io.Serializable;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** A way to choose the map of a scan's intensities. */
public interface Normalization extends Serializable {
  /**
   * Refuses a scan that has nothing to measure.
   *
   * @param foreground the voxels that the fit used, which are the user's if {@code maskGiven}
   * @param contrast empty where unknown
   */
  Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast);
}
