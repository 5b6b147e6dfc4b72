package org.unshade.dataset.input;

import java.io.Serializable;
import java.util.List;

/**
 * The volumes of an input that are quantitative maps.
 *
 * @param some their numbers, where other volumes of the file are weighted scans
 */
public record MapFrames(boolean all, List<Integer> some) implements Serializable {
  public static final MapFrames NONE = new MapFrames(false, List.of());
  public static final MapFrames ALL = new MapFrames(true, List.of());

  public boolean include(int frame) {
    return all || some.contains(frame);
  }
}
