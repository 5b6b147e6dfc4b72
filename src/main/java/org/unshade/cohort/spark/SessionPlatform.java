package org.unshade.cohort.spark;

import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.unshade.cohort.store.AnyStore;
import org.unshade.cohort.store.HadoopStore;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;

/** A caller's own session, used as it is and left running. */
public record SessionPlatform(SparkSession session) implements Platform {

  @Override
  public Store store() {
    return new AnyStore(this::hadoop);
  }

  @Override
  public Location workingFolder() throws IOException {
    return hadoop().workingFolder();
  }

  @Override
  public Cluster cluster() {
    return new Cluster(new JavaSparkContext(session.sparkContext()), () -> session);
  }

  private HadoopStore hadoop() {
    return new HadoopStore(session.sparkContext().hadoopConfiguration());
  }
}
