package org.unshade.settings;

import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Lines for --verbose, or for the log of the Spark or the application that runs Unshade. */
public final class Log {
  /** The system property by which the command line sets its log's level. */
  public static final String LEVEL = "unshade.log.level";

  private Log() {}

  /** Does nothing where the log is off, since starting it would slow a short run. */
  public static void info(Class<?> source, Supplier<String> line) {
    if (!"off".equals(System.getProperty(LEVEL))) {
      LoggerFactory.getLogger(source).info(line.get());
    }
  }
}
