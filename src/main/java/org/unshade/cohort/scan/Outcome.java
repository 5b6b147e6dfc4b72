package org.unshade.cohort.scan;

import java.io.Serializable;
import java.util.List;
import org.unshade.cohort.input.Input;

/** The result of the work on one input, and what the user should hear of it. */
public record Outcome<R>(R value, News news) implements Serializable {

  /**
   * What is shown while a job runs.
   *
   * @param error empty unless the input failed
   * @param reused whether an earlier run had done it
   */
  public record News(String id, String error, List<String> warnings, boolean reused)
      implements Serializable {

    public boolean failed() {
      return !error.isEmpty();
    }
  }

  public static <R> Outcome<R> done(Input input, R value, List<String> warnings) {
    return new Outcome<>(value, new News(input.id(), "", warnings, false));
  }

  public static <R> Outcome<R> failed(Input input, R value, String error) {
    return new Outcome<>(value, new News(input.id(), error, List.of(), false));
  }

  static <R> Outcome<R> reused(Input input, R value) {
    return new Outcome<>(value, new News(input.id(), "", List.of(), true));
  }
}
