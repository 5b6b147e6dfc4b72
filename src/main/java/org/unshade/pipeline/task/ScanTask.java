package org.unshade.pipeline.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.Store;
import org.unshade.method.BlockMethod;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.results.LockClaim;
import org.unshade.results.LockLostException;

/** What a job does with each scan. Spark may retry it, or run two attempts at once. */
public interface ScanTask<R> extends Serializable {

  CorrectionPlan plan();

  /** That of the output folder, if the task writes to one. */
  default Optional<LockClaim> lock() {
    return Optional.empty();
  }

  /** Whether each scan's one bias field is to be fitted block by block, in other tasks. */
  default boolean splitsIntoBlocks() {
    return plan().methods().size() == 1 && plan().method().method() instanceof BlockMethod;
  }

  /** The result of an earlier run, if it still holds. */
  Optional<R> earlier(Store store, Input input) throws IOException;

  /** Loads the input and does the work. */
  TaskResult<R> process(Store store, Input input, FieldEstimator estimator) throws IOException;

  /**
   * The result that stands for a failure. It writes nothing: another attempt may have succeeded.
   */
  TaskResult<R> fail(Store store, Input input, String error);

  default Optional<TaskResult<R>> reuse(Store store, Input input) {
    try {
      return earlier(guarded(store), input).map(value -> TaskResult.reused(input, value));
    } catch (IOException | RuntimeException unreadable) {
      // Doing the work again either mends this or names the fault.
      return Optional.empty();
    }
  }

  /** Does the work. Whatever goes wrong fails this input alone. */
  default TaskResult<R> attempt(Store store, Input input, FieldEstimator estimator) {
    try {
      if (lock().isPresent()) {
        lock().get().check(store);
      }
      return process(guarded(store), input, estimator);
    } catch (LockLostException lost) {
      // The driver says so once for all inputs.
      return fail(store, input, ErrorMessages.describe(lost)).unannounced();
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return fail(store, input, ErrorMessages.describe(fault));
    }
  }

  private Store guarded(Store store) {
    return lock().map(claim -> claim.guarding(store)).orElse(store);
  }
}
