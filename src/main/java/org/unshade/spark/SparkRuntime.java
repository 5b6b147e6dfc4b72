package org.unshade.spark;

import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/** Where a job runs: its files, and a Spark that starts only if the job asks for it. */
public interface SparkRuntime {
  Store store();

  /** Where the relative paths that the user typed begin. */
  Location workingFolder() throws IOException;

  /** Waits until Spark has started. */
  JavaSparkContext context();

  /** Says that {@link #context} will be called, so that Spark can start meanwhile. */
  default void startInBackground() {}
}
