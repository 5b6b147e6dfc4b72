package org.unshade.cohort.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Work;
import org.unshade.cohort.store.Store;
import org.unshade.method.BlockMethod;

/** Runs work on Spark. Paths go out and small results come back; each task opens its own files. */
public final class Cluster {
  /** Up to this count each input is a task of its own, so a slow one holds up nothing. */
  private static final int MOST_TASKS = 20_000;

  /**
   * Scans that share one job of blocks, for each core. It bounds the shuffle and what a crash
   * loses.
   */
  private static final int BLOCKED_SCANS_PER_CORE = 8;

  private final JavaSparkContext context;
  private final Supplier<SparkSession> session;

  /** Merges two results; it must be associative and commutative. */
  public interface Merge<R> extends BinaryOperator<R>, Serializable {}

  /** A step that needs no scan loaded, and reports its own failure. */
  public interface Chore<T> extends Serializable {
    Outcome.News run(Store store, T item);
  }

  Cluster(JavaSparkContext context, Supplier<SparkSession> session) {
    this.context = context;
    this.session = session;
  }

  public SparkSession session() {
    return session.get();
  }

  /** Each input's result, in any order. */
  public <R> List<R> collect(List<Input> inputs, Work<R> work, Consumer<Outcome.News> listener) {
    List<R> results = new ArrayList<>();
    for (List<Parcel<R>> batch : run(inputs, work, listener, JavaRDD::collect)) {
      batch.forEach(parcel -> results.add(parcel.open()));
    }
    return results;
  }

  /** The inputs' results merged in a tree on the executors. */
  public <R> R reduce(
      List<Input> inputs, Work<R> work, Merge<R> merge, Consumer<Outcome.News> listener) {
    Function<JavaRDD<Parcel<R>>, R> action =
        results ->
            results.treeReduce((a, b) -> new Parcel<>(merge.apply(a.open(), b.open())), 3).open();
    return run(inputs, work, listener, action).stream().reduce(merge).orElseThrow();
  }

  public <T> void forEach(List<T> items, Chore<T> chore, Consumer<Outcome.News> listener) {
    try (Channel channel = new Channel(context, listener)) {
      TaskSide side = channel.taskSide();
      spread(items).foreach(item -> side.tell(chore.run(side.store(), item.open())));
    }
  }

  private <R, A> List<A> run(
      List<Input> inputs,
      Work<R> work,
      Consumer<Outcome.News> listener,
      Function<JavaRDD<Parcel<R>>, A> action) {
    try (Channel channel = new Channel(context, listener)) {
      TaskSide side = channel.taskSide();
      if (!(work.sharesBlocks() && work.recipe().method().method() instanceof BlockMethod)) {
        return List.of(action.apply(wholeScans(spread(inputs), work, side)));
      }
      BlockPipeline<R> pipeline = BlockPipeline.of(context, work, side);
      List<A> batches = new ArrayList<>();
      for (int start = 0; start < inputs.size(); ) {
        int cores = context.defaultParallelism();
        int end = Math.min(inputs.size(), start + BLOCKED_SCANS_PER_CORE * cores);
        batches.add(action.apply(pipeline.over(spread(inputs.subList(start, end)), cores)));
        start = end;
      }
      return batches;
    }
  }

  private static <R> JavaRDD<Parcel<R>> wholeScans(
      JavaRDD<Parcel<Input>> inputs, Work<R> work, TaskSide side) {
    return inputs.mapPartitions(
        partition -> {
          List<Parcel<R>> results = new ArrayList<>();
          while (partition.hasNext()) {
            Input input = partition.next().open();
            results.add(
                side.deliver(
                    side.settled(work, input)
                        .orElseGet(() -> work.attempt(side.store(), input, Fitter.HERE))));
          }
          return results.iterator();
        });
  }

  private <T> JavaRDD<Parcel<T>> spread(List<T> items) {
    List<Parcel<T>> parcels = items.stream().map(Parcel<T>::new).toList();
    return context.parallelize(parcels, Math.min(items.size(), MOST_TASKS));
  }

  void stop() {
    context.stop();
  }
}
