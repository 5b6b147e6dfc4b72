package org.unshade.cohort.store;

import java.io.IOException;
import java.io.OutputStream;
import org.unshade.format.Location;
import org.unshade.format.Source;

/** Files to read and write. */
public interface Store extends Source {

  /** The bytes of a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes or replaces a file, making its folders. It appears under its name only when whole, and a
   * failure leaves nothing behind.
   */
  void write(Location file, Content content) throws IOException;

  /** Removes a file or an empty folder, and leaves anything else as it is. */
  void delete(Location location) throws IOException;
}
