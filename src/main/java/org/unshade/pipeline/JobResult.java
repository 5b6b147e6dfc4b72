package org.unshade.pipeline;

import java.util.List;
import org.unshade.quality.MetricsRow;

/**
 * How a job ended.
 *
 * @param failed the count of inputs that failed while the rest were done
 * @param rows the metrics table's rows, from the jobs that write one
 */
public record JobResult(int failed, List<MetricsRow> rows) {
  public static JobResult of(int failed) {
    return new JobResult(failed, List.of());
  }

  JobResult plusFailures(int more) {
    return new JobResult(failed + more, rows);
  }
}
