package org.unshade.spark;

import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.unshade.io.Location;
import org.unshade.io.store.AnyStore;
import org.unshade.io.store.HadoopStore;
import org.unshade.io.store.Store;

/** A caller's own session, used as it is and left running. */
public record SessionRuntime(SparkSession session) implements SparkRuntime {

  @Override
  public Store store() {
    return new AnyStore(this::hadoop);
  }

  @Override
  public Location workingFolder() throws IOException {
    return hadoop().workingFolder();
  }

  @Override
  public JavaSparkContext context() {
    return new JavaSparkContext(session.sparkContext());
  }

  private HadoopStore hadoop() {
    return new HadoopStore(session.sparkContext().hadoopConfiguration());
  }
}
