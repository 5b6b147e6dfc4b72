package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.unshade.io.store.OutputLayout;
import org.unshade.method.registry.Methods;
import org.unshade.quality.MetricsRow;
import org.unshade.report.RunSummary;
import org.unshade.report.ValidationPage;
import org.unshade.results.RunRecord;
import org.unshade.results.table.Table;
import org.unshade.results.table.ValidationTable;
import org.unshade.validation.Standing;
import org.unshade.validation.TrialScore;

/** The summary of validate. */
record ValidationSummary(JobContext job, RunRecord run, List<MetricsRow> rows) implements Summary {

  @Override
  public void write() throws IOException {
    Table<TrialScore> table = ValidationTable.of(TrialScore.in(rows));
    job.store().write(job.output().child(OutputLayout.VALIDATION_TSV), table::writeTsv);
    job.store().write(job.output().child(OutputLayout.VALIDATION), table::writeParquet);
    RunSummary about =
        new RunSummary(run.productVersion(), Methods.underCurrentNames(run.settings()));
    ValidationPage.write(job.store(), job.output(), about, rows, standings());
  }

  @Override
  public RunRecord.Counts counts(int reused) {
    int inputs = inputs(rows.stream());
    int failed = inputs(rows.stream().filter(row -> !row.isDone()));
    return new RunRecord.Counts(inputs, inputs - failed, failed, reused, 0);
  }

  @Override
  public void tell(String headline) {
    job.progress().print(headline);
    List<Standing> standings = standings();
    if (!standings.isEmpty()) {
      job.progress().print("Mean error in percent. Lower is better; none is no correction.");
      ValidationTable.means(standings, methods()).toLines().forEach(job.progress()::print);
    }
    job.progress().print("Report: " + job.output().child(OutputLayout.REPORT));
  }

  private List<Standing> standings() {
    return Standing.of(TrialScore.in(rows), methods());
  }

  private List<String> methods() {
    return rows.stream().map(MetricsRow::method).distinct().toList();
  }

  private static int inputs(Stream<MetricsRow> some) {
    return (int) some.map(MetricsRow::id).distinct().count();
  }
}
