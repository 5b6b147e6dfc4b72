package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import org.unshade.pipeline.request.Command;
import org.unshade.quality.MetricsRow;
import org.unshade.results.RunRecord;

/** The tables, the page and the closing lines that sum up a run's rows. */
interface Summary {
  static Summary of(JobContext job, RunRecord run, List<MetricsRow> rows) {
    return run.command().equals(Command.VALIDATE.word())
        ? new ValidationSummary(job, run, rows)
        : new CohortSummary(job, run, rows);
  }

  void write() throws IOException;

  RunRecord.Counts counts(int reused);

  void tell(String headline);
}
