package org.unshade.cohort.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.unshade.cohort.output.RunRecord;
import org.unshade.cohort.request.Command;
import org.unshade.cohort.store.Layout;
import org.unshade.cohort.store.Store;
import org.unshade.cohort.table.MetricsTable;
import org.unshade.cohort.table.MetricsTable.Flagged;
import org.unshade.cohort.table.RankingTable;
import org.unshade.cohort.table.SiteTable;
import org.unshade.cohort.table.Table;
import org.unshade.quality.Metrics;
import org.unshade.report.Ranking;
import org.unshade.report.Report;
import org.unshade.report.RunSummary;

/** The tables, the report and the closing lines that sum up a cohort's rows. */
final class Summary {
  private final Job job;
  private final RunRecord run;
  private final List<Metrics> rows;
  private final Table<Flagged> metrics;

  Summary(Job job, RunRecord run, List<Metrics> rows) {
    this.job = job;
    this.run = run;
    this.rows = rows;
    metrics = MetricsTable.of(rows);
  }

  void write() throws IOException {
    write(Layout.METRICS, metrics::writeParquet);
    RunSummary about = new RunSummary(run.productVersion(), run.settings());
    write(Layout.REPORT, out -> Report.write(out, about, rows, this::preview));
    if (compares()) {
      write(Layout.RANKING, ranking()::writeParquet);
    }
    if (rows.stream().anyMatch(row -> !row.standardizedLandmarks().isEmpty())) {
      Table<?> sites = SiteTable.of(job.platform().cluster().session(), metrics, run.landmarks());
      write(Layout.SITES, sites::writeParquet);
    }
  }

  RunRecord.Counts counts(int reused) {
    int inputs = inputsWith(row -> true);
    int failed = inputsWith(row -> row.metrics().status() == Metrics.Status.FAILED);
    int flagged = inputsWith(row -> !row.flags().isEmpty());
    return new RunRecord.Counts(inputs, inputs - failed, failed, reused, flagged);
  }

  void tell(String headline) {
    job.progress().say(headline);
    if (compares()) {
      ranking().toLines().forEach(job.progress()::say);
    }
    job.progress().say("Report: " + job.output().child(Layout.REPORT));
  }

  private boolean compares() {
    return run.command().equals(Command.COMPARE.word());
  }

  private Table<Ranking> ranking() {
    return RankingTable.of(Ranking.of(rows));
  }

  private int inputsWith(Predicate<Flagged> test) {
    return (int)
        metrics.rows().stream().filter(test).map(row -> row.metrics().id()).distinct().count();
  }

  private Optional<byte[]> preview(String name) {
    try {
      return job.store().readIfAny(job.output().child(name));
    } catch (IOException unreadable) {
      // The page then says that this picture is missing.
      return Optional.empty();
    }
  }

  private void write(String name, Store.Content content) throws IOException {
    job.store().write(job.output().child(name), content);
  }
}
