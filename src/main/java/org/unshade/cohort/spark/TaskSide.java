package org.unshade.cohort.spark;

import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Work;
import org.unshade.cohort.store.AnyStore;
import org.unshade.cohort.store.HadoopStore;
import org.unshade.cohort.store.Store;

/**
 * What a task gets from the driver: the job's Hadoop settings and a way to send news.
 *
 * @param lastAttempt the attempt after which Spark would give up on the whole job
 */
record TaskSide(
    Broadcast<SerializableConfiguration> hadoop,
    CollectionAccumulator<Parcel<Outcome.News>> news,
    int lastAttempt)
    implements Serializable {

  Store store() {
    return new AnyStore(() -> new HadoopStore(hadoop.value().value()));
  }

  void tell(Outcome.News item) {
    news.add(new Parcel<>(item));
  }

  <R> Parcel<R> deliver(Outcome<R> outcome) {
    tell(outcome.news());
    return new Parcel<>(outcome.value());
  }

  /**
   * The outcome of an input that needs no work: it was done before, or it has taken its executor
   * down so often that one more try would end the job.
   */
  <R> Optional<Outcome<R>> settled(Work<R> work, Input input) {
    Optional<Outcome<R>> earlier = work.reuse(store(), input);
    int attempt = TaskContext.get().attemptNumber();
    if (earlier.isPresent() || attempt < Math.max(2, lastAttempt)) {
      return earlier;
    }
    String error =
        "its executor was lost "
            + attempt
            + " times; raise spark.executor.memoryOverhead and run the same command again";
    return Optional.of(work.fail(store(), input, error));
  }
}
