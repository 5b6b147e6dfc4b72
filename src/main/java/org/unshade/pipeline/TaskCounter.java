package org.unshade.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.unshade.pipeline.task.TaskEvent;

/** Counts the events of one pass over the inputs, and passes them on. */
public final class TaskCounter implements Consumer<TaskEvent> {
  private final Progress progress;
  private final Map<String, String> errors = new LinkedHashMap<>();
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
    reused += event.reused() ? 1 : 0;
    progress.advance(event);
  }

  /** Each failed input's error, by its id. */
  public synchronized Map<String, String> errors() {
    return Map.copyOf(errors);
  }

  synchronized int reused() {
    return reused;
  }
}
