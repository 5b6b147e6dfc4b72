package org.unshade.results;

import java.io.IOException;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/** Reads the small files that the tasks of a job array replace while others read them. */
final class SharedFiles {
  /** A read fails only if a replacement falls within it, and the next one opens the new file. */
  private static final int ATTEMPTS = 5;

  private SharedFiles() {}

  /**
   * Empty where there is no such file. Any fault is tried again: Java has no type for NFS's stale
   * handle, and its message is in the system's language.
   */
  static Optional<byte[]> read(Store store, Location file) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return store.readIfAny(file);
      } catch (IOException fault) {
        if (attempt == ATTEMPTS) {
          throw fault;
        }
      }
    }
  }
}
