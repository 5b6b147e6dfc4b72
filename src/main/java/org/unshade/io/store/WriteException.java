package org.unshade.io.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.util.Locale;
import org.unshade.io.ExplainedException;
import org.unshade.io.Location;

/** A file could not be written. */
final class WriteException extends ExplainedException {
  private static final long serialVersionUID = 1;

  WriteException(Location file, IOException fault) {
    super("cannot write " + file + ": " + explain(fault));
    initCause(fault);
  }

  private static String explain(IOException fault) {
    String reason =
        fault instanceof FileSystemException local && local.getReason() != null
            ? local.getReason()
            : String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    if (fault instanceof ExplainedException) {
      return reason;
    }
    String words = reason.toLowerCase(Locale.ROOT);
    if (words.contains("no space") || words.contains("quota") || words.contains("too large")) {
      return "the disk is full or a quota is reached ("
          + reason
          + "); free some space and run the same command again";
    }
    if (fault instanceof AccessDeniedException || words.contains("permission denied")) {
      return "permission denied; choose an output that you may write to";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return reason + " is not a folder; choose another output";
    }
    return reason + "; check the output's location and run the same command again";
  }
}
