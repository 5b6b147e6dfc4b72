package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.unshade.io.Parallel;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.request.Command;
import org.unshade.quality.MetricsRow;
import org.unshade.report.Ranking;
import org.unshade.report.Report;
import org.unshade.report.RunSummary;
import org.unshade.results.MetricsTsv;
import org.unshade.results.RunRecord;
import org.unshade.results.table.MetricsTable;
import org.unshade.results.table.MetricsTable.Flagged;
import org.unshade.results.table.RankingTable;
import org.unshade.results.table.SiteTable;
import org.unshade.results.table.Table;

/** The summary of correct and compare. */
final class CohortSummary implements Summary {

  private final JobContext job;
  private final RunRecord run;
  private final List<MetricsRow> rows;
  private final Table<Flagged> metrics;

  CohortSummary(JobContext job, RunRecord run, List<MetricsRow> rows) {
    this.job = job;
    this.run = run;
    this.rows = rows;
    metrics = MetricsTable.of(rows);
  }

  @Override
  public void write() throws IOException {
    Parallel.all(() -> write(OutputLayout.METRICS, metrics::writeParquet), this::writeTsv);
    writeReport();
  }

  private void writeTsv() throws IOException {
    MetricsTsv tsv = new MetricsTsv(job.store(), job.output());
    if (!tsv.write(metrics::writeTsv)) {
      job.progress()
          .warn(
              tsv.file()
                  + " was made or edited by someone else, so it was kept and does not show this run; move it away and run report to get a new one");
    }
  }

  private void writeReport() throws IOException {
    RunSummary about =
        new RunSummary(run.productVersion(), Methods.underCurrentNames(run.settings()));
    Report.write(
        job.store(),
        job.output(),
        about,
        rows,
        metrics.rows().stream().map(Flagged::flags).toList());
    if (compares()) {
      write(OutputLayout.RANKING, ranking()::writeParquet);
    }
    if (rows.stream().anyMatch(row -> !row.landmarks().standardized().isEmpty())) {
      write(OutputLayout.SITES, SiteTable.of(rows, run.landmarks())::writeParquet);
    }
  }

  @Override
  public RunRecord.Counts counts(int reused) {
    int inputs = inputsWith(row -> true);
    int failed = inputsWith(row -> !row.result().isDone());
    int flagged = inputsWith(row -> !row.flags().isEmpty());
    return new RunRecord.Counts(inputs, inputs - failed, failed, reused, flagged);
  }

  @Override
  public void tell(String headline) {
    job.progress().print(headline);
    if (compares()) {
      ranking().toLines().forEach(job.progress()::print);
    }
    job.progress().print("Report: " + job.output().child(OutputLayout.REPORT));
  }

  private boolean compares() {
    return run.command().equals(Command.COMPARE.word());
  }

  private Table<Ranking> ranking() {
    return RankingTable.of(Ranking.of(rows));
  }

  private int inputsWith(Predicate<Flagged> test) {
    return (int)
        metrics.rows().stream().filter(test).map(row -> row.result().id()).distinct().count();
  }

  private void write(String name, Store.Content content) throws IOException {
    job.store().write(job.output().child(name), content);
  }
}
