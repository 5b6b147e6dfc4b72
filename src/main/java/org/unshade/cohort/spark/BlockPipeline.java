package org.unshade.cohort.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.unshade.base.Settings;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.LoadedScan;
import org.unshade.cohort.scan.MethodChoice;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.cohort.scan.Work;
import org.unshade.method.BlockMethod;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import scala.Tuple2;

/**
 * Runs a {@link BlockMethod} in three stages: one task splits each scan, the blocks of all scans
 * are dealt out over the cluster, and one task gathers each scan's solutions and finishes its work.
 */
record BlockPipeline<R>(Work<R> work, TaskSide side, Broadcast<float[]> dictionary)
    implements Serializable {

  private static final int SOLVING_TASKS_PER_CORE = 8;

  /** What the stages pass on about a scan. */
  private sealed interface Piece extends Serializable {}

  private record Head(Input input, float[][] notes, double seconds) implements Piece {}

  private record Settled(Outcome<?> outcome) implements Piece {}

  private record Unsolved(int index, BlockMethod.Block block) implements Piece {}

  private record Solved(int index, float[] solution, double seconds) implements Piece {}

  private record Broken(String error) implements Piece {}

  static <R> BlockPipeline<R> of(JavaSparkContext context, Work<R> work, TaskSide side) {
    MethodChoice choice = work.recipe().method();
    float[] dictionary = ((BlockMethod) choice.method()).dictionary(choice.settings());
    return new BlockPipeline<>(work, side, context.broadcast(dictionary));
  }

  /** The results of some scans, which must each be a partition of their own. */
  JavaRDD<Parcel<R>> over(JavaRDD<Parcel<Input>> inputs, int cores) {
    return inputs
        .mapPartitionsWithIndex((scan, partition) -> deal(scan, partition.next().open()), false)
        .mapToPair(dealt -> dealt)
        .partitionBy(new HashPartitioner(SOLVING_TASKS_PER_CORE * cores))
        .mapToPair(
            dealt -> new Tuple2<>(dealt._2()._1(), new Parcel<>(solve(dealt._2()._2().open()))))
        .groupByKey(inputs.getNumPartitions())
        .map(scan -> side.deliver(gather(scan._2())));
  }

  /** Numbers a scan's pieces in turn, so that neighbouring blocks go to different tasks. */
  private Iterator<Tuple2<Integer, Tuple2<Integer, Parcel<Piece>>>> deal(int scan, Input input) {
    List<Tuple2<Integer, Tuple2<Integer, Parcel<Piece>>>> dealt = new ArrayList<>();
    for (Piece piece : split(input)) {
      dealt.add(new Tuple2<>(31 * scan + dealt.size(), new Tuple2<>(scan, new Parcel<>(piece))));
    }
    return dealt.iterator();
  }

  private List<Piece> split(Input input) {
    Optional<Outcome<R>> settled = side.settled(work, input);
    if (settled.isPresent()) {
      return List.of(new Settled(settled.get()));
    }
    try {
      return new ScanLoader(side.store(), input, work.recipe()).load(this::pieces);
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return List.of(new Settled(work.fail(side.store(), input, Faults.describe(fault))));
    }
  }

  private List<Piece> pieces(LoadedScan loaded) {
    Scan scan = work.recipe().scanFor(work.recipe().method(), loaded);
    BlockMethod.Split split = method().split(scan, settings());
    List<Piece> pieces = new ArrayList<>();
    for (BlockMethod.Block block : split.blocks()) {
      pieces.add(new Unsolved(pieces.size(), block));
    }
    pieces.add(new Head(loaded.input(), split.notes(), loaded.secondsSinceStart()));
    return pieces;
  }

  private Piece solve(Piece piece) {
    if (!(piece instanceof Unsolved unsolved)) {
      return piece;
    }
    long started = System.nanoTime();
    try {
      float[] solution = method().solve(unsolved.block(), dictionary.value(), settings());
      return new Solved(unsolved.index(), solution, (System.nanoTime() - started) / 1e9);
    } catch (RuntimeException fault) {
      return new Broken(Faults.describe(fault));
    }
  }

  @SuppressWarnings("unchecked") // A settled outcome came from this pipeline's own work.
  private Outcome<R> gather(Iterable<Parcel<Piece>> parcels) {
    List<Piece> pieces = new ArrayList<>();
    parcels.forEach(parcel -> pieces.add(parcel.open()));
    if (pieces.get(0) instanceof Settled settled) {
      return (Outcome<R>) settled.outcome();
    }
    Head head = only(Head.class, pieces).get(0);
    List<Broken> broken = only(Broken.class, pieces);
    if (!broken.isEmpty()) {
      return work.fail(side.store(), head.input(), broken.get(0).error());
    }
    Fitter fitter = new Gathered(head, only(Solved.class, pieces));
    return side.settled(work, head.input())
        .orElseGet(() -> work.attempt(side.store(), head.input(), fitter));
  }

  private record Gathered(Head head, List<Solved> solved) implements Fitter {
    @Override
    public Correction fit(MethodChoice choice, Scan scan) {
      List<float[]> solutions =
          solved.stream()
              .sorted(Comparator.comparingInt(Solved::index))
              .map(Solved::solution)
              .toList();
      BlockMethod method = (BlockMethod) choice.method();
      return Correction.of(method.gather(scan, head.notes(), solutions, choice.settings()), scan);
    }

    @Override
    public double secondsElsewhere() {
      return head.seconds() + solved.stream().mapToDouble(Solved::seconds).sum();
    }
  }

  private static <T> List<T> only(Class<T> type, List<Piece> pieces) {
    return pieces.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private BlockMethod method() {
    return (BlockMethod) work.recipe().method().method();
  }

  private Settings settings() {
    return work.recipe().method().settings();
  }
}
