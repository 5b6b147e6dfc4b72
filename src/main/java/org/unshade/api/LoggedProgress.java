package org.unshade.api;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Progress;

/** Sends a job's news to the application's log. */
final class LoggedProgress implements Progress {
  private static final Logger LOG = LoggerFactory.getLogger(Unshade.class);

  @Override
  public void stage(String name, int inputs) {
    LOG.info("{} {} inputs", name, inputs);
  }

  @Override
  public void advance(Outcome.News news) {
    if (news.failed()) {
      LOG.error("{} failed: {}", news.id(), news.error());
    }
    news.warnings().forEach(warning -> LOG.warn("{}: {}", news.id(), warning));
  }

  @Override
  public void warn(String message) {
    LOG.warn(message);
  }

  @Override
  public void say(String line) {
    LOG.info(line);
  }
}
