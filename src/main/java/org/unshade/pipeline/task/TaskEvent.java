package org.unshade.pipeline.task;

import java.io.Serializable;
import java.util.List;

/**
 * What the user hears when one input is over.
 *
 * @param error empty unless the input failed
 * @param reused whether an earlier run had done it
 */
public record TaskEvent(String id, String error, List<String> warnings, boolean reused)
    implements Serializable {
  public static TaskEvent done(String id, List<String> warnings) {
    return new TaskEvent(id, "", warnings, false);
  }

  public static TaskEvent failure(String id, String error) {
    return new TaskEvent(id, error, List.of(), false);
  }

  public boolean failed() {
    return !error.isEmpty();
  }
}
