package org.unshade.pipeline.task;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.standardize.levels.ScanTraits;

/**
 * What the user hears when one input is over.
 *
 * @param error empty unless the input failed
 * @param reused whether an earlier run had done it
 * @param traits from training: what tells the scan's kind, if two tissues were found
 */
public record TaskEvent(
    String id, String error, List<String> warnings, boolean reused, @Nullable ScanTraits traits)
    implements Serializable {

  public TaskEvent(String id, String error, List<String> warnings, boolean reused) {
    this(id, error, warnings, reused, null);
  }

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
