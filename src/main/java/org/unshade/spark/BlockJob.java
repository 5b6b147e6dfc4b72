package org.unshade.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.Store;
import org.unshade.pipeline.task.BlockSteps;
import org.unshade.pipeline.task.BlockSteps.Piece;
import org.unshade.pipeline.task.ScanTask;
import scala.Tuple2;

/** Runs csi, whose blocks are shuffled over the cluster so that one large scan uses every core. */
record BlockJob<R>(BlockSteps<R> steps, TaskRunner runner, Broadcast<float[]> dictionary)
    implements Serializable {
  /** Scans that share one Spark job. It bounds the shuffle and what a crash loses. */
  private static final int SCANS_PER_CORE = 8;

  private static final int SOLVING_TASKS_PER_CORE = 8;

  /** Applies an action to each batch's results, and returns what the actions gave. */
  static <R, A> List<A> run(
      JavaSparkContext context,
      List<Input> inputs,
      ScanTask<R> task,
      TaskRunner runner,
      Function<JavaRDD<Serialized<R>>, A> action) {
    BlockSteps<R> steps = new BlockSteps<>(task);
    BlockJob<R> job = new BlockJob<>(steps, runner, context.broadcast(steps.dictionary()));
    List<A> batches = new ArrayList<>();
    for (int start = 0; start < inputs.size(); ) {
      int end = Math.min(inputs.size(), start + SCANS_PER_CORE * context.defaultParallelism());
      batches.add(action.apply(job.results(context, inputs.subList(start, end))));
      start = end;
    }
    return batches;
  }

  private JavaRDD<Serialized<R>> results(JavaSparkContext context, List<Input> inputs) {
    return context
        .parallelize(Serialized.each(inputs), inputs.size())
        .mapPartitionsWithIndex((scan, partition) -> split(scan, partition.next().value()), false)
        .mapToPair(keyed -> keyed)
        .partitionBy(new HashPartitioner(SOLVING_TASKS_PER_CORE * context.defaultParallelism()))
        .values()
        .mapToPair(piece -> new Tuple2<>(piece._1(), solve(piece._2())))
        .groupByKey(inputs.size())
        .map(scan -> gather(scan._2()));
  }

  /**
   * Pairs each piece with its scan, under keys that send neighbouring blocks to different tasks.
   */
  private Iterator<Tuple2<Integer, Tuple2<Integer, Serialized<Piece>>>> split(
      int scan, Input input) {
    Store store = runner.store();
    List<Piece> pieces =
        runner
            .withoutWork(store, steps.task(), input)
            .map(result -> List.<Piece>of(new BlockSteps.Finished(result)))
            .orElseGet(() -> steps.split(store, input));
    List<Tuple2<Integer, Tuple2<Integer, Serialized<Piece>>>> keyed = new ArrayList<>();
    for (Piece piece : pieces) {
      keyed.add(
          new Tuple2<>(31 * scan + keyed.size(), new Tuple2<>(scan, new Serialized<>(piece))));
    }
    return keyed.iterator();
  }

  private Serialized<Piece> solve(Serialized<Piece> piece) {
    return new Serialized<>(steps.solve(piece.value(), dictionary.value()));
  }

  private Serialized<R> gather(Iterable<Serialized<Piece>> ofScan) {
    List<Piece> pieces = new ArrayList<>();
    ofScan.forEach(piece -> pieces.add(piece.value()));
    return runner.report(
        steps.gather(
            runner.store(),
            pieces,
            (input, estimator) -> runner.run(steps.task(), input, estimator)));
  }
}
