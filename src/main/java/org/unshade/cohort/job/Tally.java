package org.unshade.cohort.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Progress;

/** Counts the news of one pass over the inputs, and passes it on. */
final class Tally implements Consumer<Outcome.News> {
  private final Progress progress;
  private final Map<String, String> errors = new LinkedHashMap<>();
  private int reused;

  Tally(Progress progress, String stage, int inputs) {
    this.progress = progress;
    progress.stage(stage, inputs);
  }

  @Override
  public synchronized void accept(Outcome.News news) {
    if (news.failed()) {
      errors.put(news.id(), news.error());
    }
    reused += news.reused() ? 1 : 0;
    progress.advance(news);
  }

  /** Each failed input's error, by its id. */
  synchronized Map<String, String> errors() {
    return Map.copyOf(errors);
  }

  synchronized int reused() {
    return reused;
  }
}
