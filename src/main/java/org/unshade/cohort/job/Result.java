package org.unshade.cohort.job;

import java.util.List;
import org.unshade.quality.Metrics;

/**
 * How a job ended.
 *
 * @param failed the count of inputs that failed while the rest were done
 * @param rows the metrics table's rows, from the jobs that write one
 */
public record Result(int failed, List<Metrics> rows) {
  static Result of(int failed) {
    return new Result(failed, List.of());
  }
}
