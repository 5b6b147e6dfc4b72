package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.pipeline.request.Options;
import org.unshade.quality.MetricsRow;
import org.unshade.results.OutputFolder;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;
import org.unshade.results.Roster;
import org.unshade.results.RunRecord;
import org.unshade.settings.InputException;

/**
 * Writes an output folder's report and tables anew from its receipts, reading no scan. That is also
 * how the results of a job array are gathered.
 */
public final class ReportRun {
  private ReportRun() {}

  /**
   * Covers the latest run's inputs or, at the group level of a BIDS App, all that the folder holds.
   */
  public static JobResult run(JobContext job, boolean groupLevel) throws IOException {
    Location output = job.output();
    RunRecord record =
        RunRecord.read(job.store(), output)
            .orElseThrow(
                () ->
                    new InputException(
                        output + " has no readable run.json",
                        "give the output folder of correct or compare"));
    try (OutputFolder folder =
        OutputFolder.exclusive(
            job.store(), output, "wait until it, or every task of its job array, has ended")) {
      NavigableMap<String, Receipt> held = new Receipts(job.store(), output).outcomes();
      Optional<Roster> roster = Roster.read(job.store(), output);
      boolean sharded = roster.filter(Roster::sharded).isPresent();
      List<String> all = List.copyOf(held.keySet());
      List<String> ids = groupLevel && !sharded ? all : roster.map(Roster::ids).orElse(all);
      List<Receipt> outcomes = ids.stream().filter(held::containsKey).map(held::get).toList();
      if (outcomes.isEmpty()) {
        throw new InputException(
            output + " holds no record of any result", "run correct or compare into it again");
      }
      List<String> missing =
          (groupLevel && !sharded ? datasetIds(job) : ids)
              .stream().filter(id -> !held.containsKey(id)).toList();
      if (!missing.isEmpty()) {
        job.progress()
            .warn(
                missing.size()
                    + " inputs are not done yet, as their run was interrupted or has not begun: "
                    + Warnings.some(missing));
      }
      if (held.size() > outcomes.size()) {
        job.progress()
            .warn(
                "the folder also holds "
                    + JobContext.volumes(held.size() - outcomes.size())
                    + " that the latest run did not cover; the group level of a BIDS App gathers all");
      }
      boolean gathers = groupLevel || sharded;
      List<MetricsRow> rows =
          (gathers ? folder.verify(outcomes) : outcomes)
              .stream().flatMap(it -> it.rows().stream()).toList();
      JobContext locked = job.under(folder.claim());
      Summary summary = Summary.of(locked, record, rows);
      summary.write();
      RunRecord.Counts counts = summary.counts(0);
      int failed = counts.failed() + (sharded ? missing.size() : 0);
      if (gathers) {
        record
            .without(Options.DIVIDING)
            .finishedWith(
                new RunRecord.Counts(
                    counts.done() + failed, counts.done(), failed, 0, counts.flagged()))
            .write(locked.store(), output);
      }
      summary.tell(
          "Reported on "
              + JobContext.volumes(counts.inputs())
              + (counts.failed() > 0 ? "; " + counts.failed() + " failed." : "."));
      // Other folders have always been reported on with exit code 0, whatever they hold.
      return new JobResult(sharded ? failed : 0, rows);
    }
  }

  /** A participant whose task never began has left no trace in the output. */
  private static List<String> datasetIds(JobContext job) throws IOException {
    try {
      return job.cohort(job.request().inputs(), job.output()).inputs().stream()
          .map(Input::id)
          .toList();
    } catch (InputException unreadable) {
      job.progress()
          .warn("cannot tell whether participants are missing: " + unreadable.getMessage());
      return List.of();
    }
  }
}
