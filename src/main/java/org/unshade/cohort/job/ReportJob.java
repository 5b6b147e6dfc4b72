package org.unshade.cohort.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.unshade.base.InputException;
import org.unshade.cohort.output.OutputFolder;
import org.unshade.cohort.output.Receipts;
import org.unshade.cohort.output.RunRecord;
import org.unshade.format.Location;
import org.unshade.quality.Metrics;

/** Writes an output folder's report and metrics table anew from its receipts, reading no scan. */
final class ReportJob {
  private ReportJob() {}

  /** Covers the latest run's inputs or, with {@code everyRun}, all that the folder holds. */
  static Result run(Job job, boolean everyRun) throws IOException {
    Location output = job.output();
    Optional<RunRecord> record = RunRecord.read(job.store(), output);
    if (record.isEmpty()) {
      throw new InputException(
          output + " has no readable run.json", "give the output folder of correct or compare");
    }
    try (OutputFolder folder = new OutputFolder(job.store(), output)) {
      Map<String, List<Metrics>> byId = new TreeMap<>();
      new Receipts(job.store(), output).all().forEach(it -> byId.put(it.id(), it.rows()));
      List<String> all = List.copyOf(byId.keySet());
      List<String> ids = everyRun ? all : folder.roster().orElse(all);
      List<Metrics> rows =
          ids.stream().flatMap(id -> byId.getOrDefault(id, List.of()).stream()).toList();
      if (rows.isEmpty()) {
        throw new InputException(
            output + " holds no record of any result", "run correct or compare into it again");
      }
      Summary summary = new Summary(job, record.get(), rows);
      int missing = ids.size() - summary.counts(0).inputs();
      if (missing > 0) {
        job.progress().warn("the run was interrupted; " + missing + " inputs are not done yet");
      }
      summary.write();
      summary.tell("Reported on " + Job.volumes(ids.size() - missing) + ".");
      return new Result(0, rows);
    }
  }
}
