package org.unshade.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.store.AnyStore;
import org.unshade.io.store.HadoopStore;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;
import org.unshade.settings.Log;

/** The command line's Spark: embedded, or as spark-submit has set it up. Loaded only on demand. */
public final class CommandLineRuntime implements SparkRuntime, AutoCloseable {
  private final Path localFolder;
  private final @Nullable String master;
  private final boolean submitted = DeployMode.current() != DeployMode.EMBEDDED;
  private @Nullable CompletableFuture<JavaSparkContext> context;
  private @Nullable HadoopStore hadoop;

  /** The master is the user's, or null for spark-submit's or else every core of this machine. */
  public CommandLineRuntime(Path localFolder, @Nullable String master, boolean verbose) {
    if (submitted && master != null) {
      throw new InputException(
          "--master cannot act under spark-submit", "give it to spark-submit, before the command");
    }
    this.localFolder = localFolder;
    this.master = master;

    System.setProperty(Log.LEVEL, verbose ? "info" : "off");
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:org/unshade/log4j2.properties");
    }
    if (submitted && !verbose) {
      SparkStart.quietenInClientMode();
    }
  }

  /** Starts the context that a submitted job will use, before anything can delay or refuse it. */
  public static void startAtOnce() {
    SparkStart.start(true, null);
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
  public void startInBackground() {
    // A submitted job claims no executors until its usage has been checked.
    if (!submitted) {
      context = starting();
    }
  }

  @Override
  public JavaSparkContext context() {
    context = starting();
    try {
      return context.join();
    } catch (CompletionException failed) {
      String cause = String.valueOf(failed.getCause()).lines().findFirst().orElse("");
      throw new InputException(
          "Spark could not start (" + cause + ")",
          "check the master's URL and Spark's settings, or run with --verbose");
    }
  }

  private CompletableFuture<JavaSparkContext> starting() {
    return context != null
        ? context
        : CompletableFuture.supplyAsync(
            () -> SparkStart.start(submitted, master), CommandLineRuntime::inBackground);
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
    if (context != null) {
      context.thenAccept(JavaSparkContext::stop).exceptionally(neverStarted -> null).join();
    }
  }
}
