package org.unshade.pipeline.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.Store;
import org.unshade.method.BlockMethod;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.LoadedScan;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.settings.Settings;

/**
 * A scan task whose {@link BlockMethod} runs in three steps, each of which may be on another
 * machine: split the scan, solve each block, gather the solutions and finish the task.
 */
public record BlockSteps<R>(ScanTask<R> task) implements Serializable {
  /** What the steps pass on about a scan. */
  public sealed interface Piece extends Serializable {}

  /** Stands for all the pieces of a scan that needs no more work. */
  public record Finished(TaskResult<?> result) implements Piece {}

  private record Notes(Input input, float[][] notes, double seconds) implements Piece {}

  private record Unsolved(int index, BlockMethod.Block block) implements Piece {}

  private record Solved(int index, float[] solution, double seconds) implements Piece {}

  private record Failed(String error) implements Piece {}

  /** What all blocks share. */
  public float[] dictionary() {
    return method().dictionary(settings());
  }

  public List<Piece> split(Store store, Input input) {
    if (!input.fitsItsField()) {
      return List.of(new Finished(task.attempt(store, input, FieldEstimator.LOCAL)));
    }
    try {
      return new ScanLoader(store, input, task.plan()).load(this::pieces);
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return List.of(new Finished(task.fail(store, input, ErrorMessages.describe(fault))));
    }
  }

  /** Passes on what is no block. */
  public Piece solve(Piece piece, float[] dictionary) {
    if (!(piece instanceof Unsolved unsolved)) {
      return piece;
    }
    long started = System.nanoTime();
    try {
      float[] solution = method().solve(unsolved.block(), dictionary, settings());
      return new Solved(unsolved.index(), solution, (System.nanoTime() - started) / 1e9);
    } catch (RuntimeException fault) {
      return new Failed(ErrorMessages.describe(fault));
    }
  }

  /**
   * Finishes one scan from all its pieces, in any order.
   *
   * @param finish runs the task on an input, with the gathered bias field
   */
  @SuppressWarnings("unchecked") // A finished result came from this same task.
  public TaskResult<R> gather(
      Store store, List<Piece> pieces, BiFunction<Input, FieldEstimator, TaskResult<R>> finish) {
    if (pieces.get(0) instanceof Finished finished) {
      return (TaskResult<R>) finished.result();
    }
    Notes notes = only(Notes.class, pieces).get(0);
    List<Failed> failed = only(Failed.class, pieces);
    return failed.isEmpty()
        ? finish.apply(notes.input(), new Gathered(notes, only(Solved.class, pieces)))
        : task.fail(store, notes.input(), failed.get(0).error());
  }

  private List<Piece> pieces(LoadedScan loaded) {
    BlockMethod.Split split =
        method().split(task.plan().scanFor(task.plan().method(), loaded), settings());
    List<Piece> pieces = new ArrayList<>();
    for (BlockMethod.Block block : split.blocks()) {
      pieces.add(new Unsolved(pieces.size(), block));
    }
    pieces.add(new Notes(loaded.input(), split.notes(), loaded.secondsSinceStart()));
    return pieces;
  }

  private record Gathered(Notes notes, List<Solved> solved) implements FieldEstimator {
    @Override
    public Correction estimate(MethodChoice choice, Scan scan) {
      List<float[]> solutions =
          solved.stream()
              .sorted(Comparator.comparingInt(Solved::index))
              .map(Solved::solution)
              .toList();
      BlockMethod method = (BlockMethod) choice.method();
      return Correction.of(method.gather(scan, notes.notes(), solutions, choice.settings()), scan);
    }

    @Override
    public double secondsElsewhere() {
      return notes.seconds() + solved.stream().mapToDouble(Solved::seconds).sum();
    }
  }

  private static <T> List<T> only(Class<T> type, List<Piece> pieces) {
    return pieces.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private BlockMethod method() {
    return (BlockMethod) task.plan().method().method();
  }

  private Settings settings() {
    return task.plan().method().settings();
  }
}
