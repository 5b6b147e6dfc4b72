package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.SimulateRun;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.task.SimulateTask;
import org.unshade.simulate.SimulationDesign.Session;

/** Writes a cohort of phantoms. Each has its own seed, so its bytes are the same in any task. */
public final class SimulateJob {
  private SimulateJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    SimulateRun run = SimulateRun.admit(job);
    List<Session> sessions = run.sessions();
    SimulateTask task = run.task();
    JavaSparkContext context = spark.context();
    run.begin();
    TaskCounter counter = new TaskCounter(job.progress(), "simulating", sessions.size());
    try (TaskEvents events = new TaskEvents(context, counter)) {
      TaskRunner runner = events.runner();
      context
          .parallelize(Serialized.each(sessions), TaskRunner.partitions(sessions))
          .foreach(session -> runner.report(task.run(runner.store(), session.value())));
    }
    return run.finish(counter);
  }
}
