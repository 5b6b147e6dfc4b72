package org.unshade.cohort.spark;

import java.io.IOException;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;

/** Where a job runs: its files, and a Spark that starts only if the job asks for it. */
public interface Platform {

  Store store();

  /** Where the relative paths that the user typed begin. */
  Location workingFolder() throws IOException;

  /** Waits until Spark has started. */
  Cluster cluster();

  /** Says that {@link #cluster} will be called, so that Spark can start meanwhile. */
  default void prepareCluster() {}
}
