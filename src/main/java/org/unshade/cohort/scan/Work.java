package org.unshade.cohort.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.store.Store;

/** What a job does with each of its inputs. Doing it twice must do no harm. */
public interface Work<R> extends Serializable {

  Recipe recipe();

  /** Whether the one field of each scan may be fitted block by block in other tasks. */
  boolean sharesBlocks();

  /** The result of an earlier run, if it still holds. */
  Optional<R> earlier(Store store, Input input) throws IOException;

  /** Loads the input and does the work. */
  Outcome<R> process(Store store, Input input, Fitter fitter) throws IOException;

  /** Clears away what the input left and gives the result that stands for its failure. */
  R failed(Store store, Input input, String error);

  default Optional<Outcome<R>> reuse(Store store, Input input) {
    try {
      return earlier(store, input).map(value -> Outcome.reused(input, value));
    } catch (IOException | RuntimeException unreadable) {
      // Doing the work again either mends this or names the fault.
      return Optional.empty();
    }
  }

  /** Does the work. Whatever goes wrong fails this input alone. */
  default Outcome<R> attempt(Store store, Input input, Fitter fitter) {
    try {
      return process(store, input, fitter);
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return fail(store, input, Faults.describe(fault));
    }
  }

  default Outcome<R> fail(Store store, Input input, String error) {
    return Outcome.failed(input, failed(store, input, error), error);
  }
}
