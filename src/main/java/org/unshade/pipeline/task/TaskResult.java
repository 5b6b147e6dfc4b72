package org.unshade.pipeline.task;

import java.io.Serializable;
import java.util.List;
import org.unshade.dataset.input.Input;

/**
 * What a task made of one input, and the event that reports it.
 *
 * @param announced false where the driver is to decide whether the event stands
 */
public record TaskResult<R>(R value, TaskEvent event, boolean announced) implements Serializable {

  private TaskResult(R value, TaskEvent event) {
    this(value, event, true);
  }

  public TaskResult<R> unannounced() {
    return new TaskResult<>(value, event, false);
  }

  static <R> TaskResult<R> done(Input input, R value, List<String> warnings) {
    return new TaskResult<>(value, TaskEvent.done(input.id(), warnings));
  }

  static <R> TaskResult<R> failed(Input input, R value, String error) {
    return new TaskResult<>(value, TaskEvent.failure(input.id(), error));
  }

  static <R> TaskResult<R> reused(Input input, R value) {
    return new TaskResult<>(value, new TaskEvent(input.id(), "", List.of(), true));
  }
}
