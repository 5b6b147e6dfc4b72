package org.unshade.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.ReportRun;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Request;
import org.unshade.results.table.MetricsTable;
import org.unshade.results.table.ValidationTable;
import org.unshade.settings.InputException;
import org.unshade.spark.CompareJob;
import org.unshade.spark.CorrectJob;
import org.unshade.spark.Datasets;
import org.unshade.spark.ExportJob;
import org.unshade.spark.SessionRuntime;
import org.unshade.spark.SimulateJob;
import org.unshade.spark.SparkRuntime;
import org.unshade.spark.TrainJob;
import org.unshade.validation.TrialScore;

/**
 * The command line's jobs on a caller's Spark session, which is left running. Instances are
 * immutable. Paths and settings mean what they mean on the command line.
 *
 * <p>Bad usage throws {@link IllegalArgumentException} before anything is started, and a fault of
 * the output's store throws {@link UncheckedIOException}. A volume that fails throws nothing: it is
 * logged and shows in the result.
 */
public final class Unshade {
  private final SparkSession session;
  private final Map<String, String> settings;

  private Unshade(SparkSession session, Map<String, String> settings) {
    this.session = session;
    this.settings = settings;
  }

  public static Unshade on(SparkSession session) {
    return new Unshade(session, Map.of());
  }

  /** A copy with one more setting, named as its flag without the dashes: {@code "save-field"}. */
  public Unshade with(String name, Object value) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(name, value.toString());
    return new Unshade(session, Map.copyOf(changed));
  }

  /** Corrects scans into an output folder, and returns the metrics table: a row for each input. */
  public Dataset<Row> correct(List<String> inputs, String output) {
    return metrics(run(Command.CORRECT, CorrectJob::run, inputs, output));
  }

  /** Runs the setting {@code methods} on each scan, and returns a row for each scan and method. */
  public Dataset<Row> compare(List<String> inputs, String output) {
    return metrics(run(Command.COMPARE, CompareJob::run, inputs, output));
  }

  /** Puts the setting {@code methods} through the trials, and returns the validation table. */
  public Dataset<Row> validate(List<String> inputs, String output) {
    JobResult result = run(Command.VALIDATE, CompareJob::run, inputs, output);
    return Datasets.of(session, ValidationTable.of(TrialScore.in(result.rows())));
  }

  /** Writes an output folder's report again, and returns its metrics table. */
  public Dataset<Row> report(String output) {
    return metrics(
        run(Command.REPORT, (job, spark) -> ReportRun.run(job, false), List.of(), output));
  }

  /** Trains a model file from scans and other models, and returns how many scans failed. */
  public int train(List<String> inputs, String modelFile) {
    return run(Command.TRAIN, TrainJob::run, inputs, modelFile).failed();
  }

  /** Writes an output folder's Parquet volumes as images, and returns how many failed. */
  public int export(String output, String folder) {
    return run(Command.EXPORT, ExportJob::run, List.of(output), folder).failed();
  }

  /** Makes a cohort of phantoms, listed in the folder's manifest.tsv. */
  public void simulate(String output) {
    run(Command.SIMULATE, SimulateJob::run, List.of(), output);
  }

  private Dataset<Row> metrics(JobResult result) {
    return Datasets.of(session, MetricsTable.of(result.rows()));
  }

  private interface Job {
    JobResult run(JobContext job, SparkRuntime spark) throws IOException;
  }

  private JobResult run(Command command, Job job, List<String> inputs, String output) {
    List<String> paths = new ArrayList<>(inputs);
    paths.add(output);
    try {
      Request request = Request.of(command, paths, Map.of(), settings);
      SparkRuntime spark = new SessionRuntime(session);
      return job.run(
          new JobContext(request, spark.store(), spark.workingFolder(), new LoggedProgress()),
          spark);
    } catch (InputException misuse) {
      throw new IllegalArgumentException(misuse.getMessage(), misuse);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault.getMessage(), fault);
    }
  }
}
