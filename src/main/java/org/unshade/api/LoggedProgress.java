package org.unshade.api;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.unshade.pipeline.Progress;
import org.unshade.pipeline.task.TaskEvent;

/** Sends a job's progress to the application's log. */
final class LoggedProgress implements Progress {
  private static final Logger LOG = LoggerFactory.getLogger(Unshade.class);

  @Override
  public void stage(String name, int inputs) {
    LOG.info("{} {} inputs", name, inputs);
  }

  @Override
  public void advance(TaskEvent event) {
    if (event.failed()) {
      LOG.error("{} failed: {}", event.id(), event.error());
    }
    event.warnings().forEach(warning -> LOG.warn("{}: {}", event.id(), warning));
  }

  @Override
  public void warn(String message) {
    LOG.warn(message);
  }

  @Override
  public void print(String line) {
    LOG.info(line);
  }
}
