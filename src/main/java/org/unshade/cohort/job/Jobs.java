package org.unshade.cohort.job;

import java.io.IOException;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.Progress;
import org.unshade.cohort.simulate.Simulation;
import org.unshade.cohort.spark.Platform;
import org.unshade.format.Location;

/** The one way in, for the command line and the Java API alike. */
public final class Jobs {
  private Jobs() {}

  /** Throws an InputException for bad usage, before anything is started. */
  public static Result run(Request request, Platform platform, Progress progress)
      throws IOException {
    Job job = new Job(request, platform, platform.workingFolder(), progress);
    return switch (request.command()) {
      case CORRECT -> SingleJob.suits(request) ? SingleJob.run(job) : new CohortJob(job).run();
      case COMPARE -> new CohortJob(job).run();
      case TRAIN -> TrainJob.run(job);
      case REPORT -> ReportJob.run(job, false);
      case EXPORT -> ExportJob.run(job);
      case SIMULATE -> simulate(job);
    };
  }

  /** The group level of a BIDS App: a report over every participant that any run has done. */
  public static Result reportAll(Request request, Platform platform, Progress progress)
      throws IOException {
    return ReportJob.run(new Job(request, platform, platform.workingFolder(), progress), true);
  }

  private static Result simulate(Job job) throws IOException {
    Location manifest = Simulation.write(job.store(), job.output(), job.request().settings());
    job.progress().say("Simulated a cohort: " + manifest);
    return Result.of(0);
  }
}
