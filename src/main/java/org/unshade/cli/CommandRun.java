package org.unshade.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.unshade.io.Location;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.Progress;
import org.unshade.pipeline.ReportRun;
import org.unshade.pipeline.request.Request;
import org.unshade.settings.InputException;
import org.unshade.spark.CommandLineRuntime;
import org.unshade.spark.CompareJob;
import org.unshade.spark.CorrectJob;
import org.unshade.spark.ExportJob;
import org.unshade.spark.SimulateJob;
import org.unshade.spark.SparkRuntime;
import org.unshade.spark.TrainJob;
import picocli.CommandLine.ParameterException;

/** Runs the job that a command line names. Its relative local paths start at a given folder. */
public final class CommandRun {
  private CommandRun() {}

  /** Throws {@link InputException} for bad usage. */
  public static JobResult run(String[] args, Path folder, Progress progress) throws IOException {
    try {
      return run(Invocation.of(Grammar.parserFor(args).parseArgs(args)), folder, progress);
    } catch (ParameterException misuse) {
      throw new InputException(describe(misuse));
    }
  }

  static String describe(ParameterException misuse) {
    String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
    return misuse.getMessage() + "; see " + command + " --help";
  }

  static JobResult run(Invocation invocation, Path folder, Progress progress) throws IOException {
    try (CommandLineRuntime spark =
        new CommandLineRuntime(folder, invocation.master(), invocation.verbose())) {
      Location workingFolder = spark.workingFolder();
      Request request = invocation.request(spark.store(), workingFolder);
      JobContext job = new JobContext(request, spark.store(), workingFolder, progress);
      return invocation.groupLevel() ? ReportRun.run(job, true) : start(job, spark);
    }
  }

  private static JobResult start(JobContext job, SparkRuntime spark) throws IOException {
    return switch (job.request().command()) {
      case CORRECT -> CorrectJob.run(job, spark);
      case TRAIN -> TrainJob.run(job, spark);
      case COMPARE, VALIDATE -> CompareJob.run(job, spark);
      case REPORT -> ReportRun.run(job, false);
      case SIMULATE -> SimulateJob.run(job, spark);
      case EXPORT -> ExportJob.run(job, spark);
    };
  }
}
