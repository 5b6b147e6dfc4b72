package org.unshade.cohort.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.unshade.base.InputException;
import org.unshade.cohort.store.AnyStore;
import org.unshade.cohort.store.HadoopStore;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;

/** The command line's Spark: embedded, or as spark-submit has set it up. Loaded only on demand. */
public final class OwnPlatform implements Platform, AutoCloseable {
  private final Path localFolder;
  private final @Nullable String master;
  private final boolean verbose;
  private final boolean submitted = isSubmitted();
  private @Nullable CompletableFuture<Cluster> cluster;
  private @Nullable HadoopStore hadoop;

  /** The master is the user's, or null for spark-submit's or else every core of this machine. */
  public OwnPlatform(Path localFolder, @Nullable String master, boolean verbose) {
    if (submitted && master != null) {
      throw new InputException(
          "--master cannot act under spark-submit", "give it to spark-submit, before the command");
    }
    this.localFolder = localFolder;
    this.master = master;
    this.verbose = verbose;
    System.setProperty("unshade.log.level", verbose ? "info" : "off");
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:org/unshade/log4j2.properties");
    }
  }

  /** Whether spark-submit started this process, which it marks by setting the master. */
  public static boolean isSubmitted() {
    return System.getProperty("spark.master") != null;
  }

  @Override
  public Store store() {
    return new AnyStore(this::hadoop);
  }

  @Override
  public Location workingFolder() throws IOException {
    return submitted ? hadoop().workingFolder() : Location.local(localFolder);
  }

  @Override
  public void prepareCluster() {
    // A submitted job claims no executors until its usage has been checked.
    if (!submitted) {
      cluster = starting();
    }
  }

  @Override
  public Cluster cluster() {
    cluster = starting();
    try {
      return cluster.join();
    } catch (CompletionException failed) {
      String cause = String.valueOf(failed.getCause()).lines().findFirst().orElse("");
      throw new InputException(
          "Spark could not start (" + cause + ")",
          "check the master's URL and Spark's settings, or run with --verbose");
    }
  }

  private CompletableFuture<Cluster> starting() {
    return cluster != null
        ? cluster
        : CompletableFuture.supplyAsync(
            () -> SparkStart.start(submitted, master, verbose), OwnPlatform::inBackground);
  }

  private static void inBackground(Runnable task) {
    Thread thread = new Thread(task, "unshade-spark-start");
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized HadoopStore hadoop() {
    if (hadoop == null) {
      hadoop = SparkStart.hadoopStore();
    }
    return hadoop;
  }

  @Override
  public void close() {
    if (cluster != null) {
      cluster.thenAccept(Cluster::stop).exceptionally(neverStarted -> null).join();
    }
  }
}
