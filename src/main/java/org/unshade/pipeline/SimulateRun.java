package org.unshade.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.unshade.io.ExplainedException;
import org.unshade.io.Location;
import org.unshade.io.Source.Kind;
import org.unshade.io.store.Store;
import org.unshade.pipeline.task.SimulateTask;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.simulate.SimulationDesign;
import org.unshade.simulate.SimulationDesign.Session;

/** The driver's side of simulate: the record of its settings first, and the manifest last. */
public record SimulateRun(JobContext job, List<Session> sessions, SimulateTask task) {
  private static final String RECORD = "simulation.conf";

  /**
   * The folder must be new or empty, or hold the same simulation, which is how an interrupted one
   * is finished.
   */
  public static SimulateRun admit(JobContext job) throws IOException {
    Settings settings = job.request().settings();
    Store store = job.store();
    Location output = job.output();
    SimulateRun run =
        new SimulateRun(
            job,
            SimulationDesign.sessions(settings),
            new SimulateTask(output, settings.get(SimulationDesign.BRAIN_MASKS)));
    if (store.find(output).filter(entry -> entry.kind() != Kind.FOLDER).isPresent()) {
      throw new InputException(output + " is not a folder", "give a new or empty folder");
    }
    boolean empty =
        store.listIfAny(output).stream().allMatch(it -> it.location().name().startsWith("."));
    byte[] earlier = store.readIfAny(output.child(RECORD)).orElse(null);
    if (!empty && !Arrays.equals(earlier, run.record())) {
      String holding = earlier == null ? "other files" : "a simulation with other settings";
      throw new InputException(output + " holds " + holding, "give a new or empty folder");
    }
    return run;
  }

  public void begin() throws IOException {
    job.store().write(job.output().child(RECORD), out -> out.write(record()));
  }

  /** Writes the manifest, unless the counter has heard of a failure. */
  public JobResult finish(TaskCounter counter) throws IOException {
    if (!counter.errors().isEmpty()) {
      throw new ExplainedException(
          "the simulation is incomplete and has no manifest; "
              + counter.errors().values().iterator().next());
    }
    StringBuilder lines = new StringBuilder(SimulateTask.MANIFEST_HEADER + "\n");
    sessions.forEach(session -> lines.append(task.manifestLine(session)).append('\n'));
    Location manifest = job.output().child("manifest.tsv");
    job.store().write(manifest, out -> out.write(lines.toString().getBytes(UTF_8)));
    job.progress().print("Simulated a cohort: " + manifest);
    return JobResult.of(0);
  }

  private byte[] record() {
    StringBuilder text = new StringBuilder("# Settings of unshade simulate, format 1\n");
    job.request()
        .settings()
        .resolve(SimulationDesign.SETTINGS)
        .forEach((name, value) -> text.append(name + " = " + value + "\n"));
    return text.toString().getBytes(UTF_8);
  }
}
