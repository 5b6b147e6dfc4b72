package org.unshade.pipeline;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.standardize.levels.ScanTraits;

/** Counts the events of one pass over the inputs, and passes them on. */
public final class TaskCounter implements Consumer<TaskEvent> {
  private final Progress progress;
  private final Map<String, String> errors = new LinkedHashMap<>();
  private final Map<String, ScanTraits> traitsById = new HashMap<>();
  private int reused;

  public TaskCounter(Progress progress, String stage, int inputs) {
    this.progress = progress;
    progress.stage(stage, inputs);
  }

  @Override
  public synchronized void accept(TaskEvent event) {
    if (event.failed()) {
      errors.put(event.id(), event.error());
    }
    ScanTraits traits = event.traits();
    if (traits != null) {
      traitsById.put(event.id(), traits);
    }
    reused += event.reused() ? 1 : 0;
    progress.advance(event);
  }

  /** Each failed input's error, by its id. */
  public synchronized Map<String, String> errors() {
    return Map.copyOf(errors);
  }

  synchronized Map<String, ScanTraits> traitsById() {
    return Map.copyOf(traitsById);
  }

  synchronized int reused() {
    return reused;
  }
}
