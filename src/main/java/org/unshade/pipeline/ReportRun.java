package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.unshade.io.Location;
import org.unshade.quality.MetricsRow;
import org.unshade.results.OutputFolder;
import org.unshade.results.Receipts;
import org.unshade.results.RunRecord;
import org.unshade.settings.InputException;

/** Writes an output folder's report and metrics table anew from its receipts, reading no scan. */
public final class ReportRun {
  private ReportRun() {}

  /** Covers the latest run's inputs or, with {@code everyRun}, all that the folder holds. */
  public static JobResult run(JobContext job, boolean everyRun, CohortSummary.SiteQuery sites)
      throws IOException {
    Location output = job.output();
    Optional<RunRecord> record = RunRecord.read(job.store(), output);
    if (record.isEmpty()) {
      throw new InputException(
          output + " has no readable run.json", "give the output folder of correct or compare");
    }
    try (OutputFolder folder = new OutputFolder(job.store(), output)) {
      Map<String, List<MetricsRow>> byId = new TreeMap<>();
      new Receipts(job.store(), output).all().forEach(it -> byId.put(it.id(), it.rows()));
      List<String> all = List.copyOf(byId.keySet());
      List<String> ids = everyRun ? all : folder.roster().orElse(all);
      List<MetricsRow> rows =
          ids.stream().flatMap(id -> byId.getOrDefault(id, List.of()).stream()).toList();
      if (rows.isEmpty()) {
        throw new InputException(
            output + " holds no record of any result", "run correct or compare into it again");
      }
      CohortSummary summary = new CohortSummary(job, record.get(), rows);
      int missing = ids.size() - summary.counts(0).inputs();
      if (missing > 0) {
        job.progress().warn("the run was interrupted; " + missing + " inputs are not done yet");
      }
      summary.write(sites);
      summary.tell("Reported on " + JobContext.volumes(ids.size() - missing) + ".");
      return new JobResult(0, rows);
    }
  }
}
