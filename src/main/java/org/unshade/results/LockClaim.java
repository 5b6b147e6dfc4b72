package org.unshade.results;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/**
 * The file that exists for as long as a run holds its {@link OutputLock}. Whoever takes the lock
 * over deletes it first, so any process of the run can tell whether it may still write.
 */
public record LockClaim(Location file) implements Serializable {
  /** Throws {@link LockLostException} unless the run holds its lock. */
  public void check(Store store) throws IOException {
    try {
      // NFS asks its server when a file is opened, but may answer other calls from its cache.
      store.open(file).close();
    } catch (NoSuchFileException | FileNotFoundException gone) {
      throw new LockLostException(file);
    }
  }

  /** The same store, which checks this before it gives a file its name or deletes any. */
  public Store guarding(Store store) {
    return new GuardedStore(store, this);
  }
}
