package org.unshade.pipeline.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;
import org.unshade.io.ExplainedException;
import org.unshade.settings.InputException;

/** Puts any failure into one line with its cause and its cure. */
public final class ErrorMessages {
  private ErrorMessages() {}

  public static String describe(Throwable fault) {
    if (fault instanceof UncheckedIOException && fault.getCause() != null) {
      return describe(fault.getCause());
    }
    if (fault instanceof InputException || fault instanceof ExplainedException) {
      return String.valueOf(fault.getMessage());
    }
    // The log is silent on the command line unless --verbose is given.
    LoggerFactory.getLogger(ErrorMessages.class).warn("unexpected failure", fault);
    String what = fault.toString().lines().findFirst().orElse("");
    if (fault instanceof OutOfMemoryError) {
      return "ran out of memory; raise UNSHADE_HEAP, or spark.executor.memory on a cluster";
    }
    if (fault instanceof IOException) {
      return "a file could not be read or written (" + what + "); check the store and run again";
    }
    return "unexpected failure (" + what + "); run with --verbose to see where it arose";
  }
}
