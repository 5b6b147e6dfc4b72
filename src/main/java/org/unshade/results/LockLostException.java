package org.unshade.results;

import org.unshade.io.ExplainedException;
import org.unshade.io.Location;

/** Another run has taken the output folder, so this one may change nothing in it. */
public final class LockLostException extends ExplainedException {
  private static final long serialVersionUID = 1;

  LockLostException(Location claim) {
    super(
        "this run has lost its lock in "
            + claim.parent()
            + " and writes nothing more: another run took the output while this one was suspended or cut off, or the lock was deleted; when no other run is at work there, run the same command again");
  }
}
