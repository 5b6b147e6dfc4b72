package org.unshade.spark;

import java.io.File;
import java.net.URISyntaxException;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.jspecify.annotations.Nullable;
import org.unshade.io.store.HadoopStore;

/** Starts the command line's Spark. Settings given as system properties always win. */
final class SparkStart {
  private static final String LOOPBACK = "127.0.0.1";

  private SparkStart() {}

  static JavaSparkContext start(boolean submitted, @Nullable String master, boolean verbose) {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Unshade");
    if (!submitted) {
      embed(conf, master == null ? "local[*]" : master);
    } else if (!verbose && conf.get("spark.submit.deployMode", "client").equals("client")) {
      Configurator.setAllLevels("", Level.OFF);
    }
    return new JavaSparkContext(conf);
  }

  /** Hadoop with its own files' settings and Spark's spark.hadoop ones; needs no running Spark. */
  static HadoopStore hadoopStore() {
    return new HadoopStore(SparkHadoopUtil.get().newConfiguration(new SparkConf()));
  }

  private static void embed(SparkConf conf, String master) {
    conf.setMaster(master)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // The one query is over a few thousand rows: compiling it costs more than running it.
        .setIfMissing("spark.sql.codegen.wholeStage", "false")
        .setIfMissing("spark.sql.codegen.factoryMode", "NO_CODEGEN")
        .setIfMissing("spark.sql.adaptive.enabled", "false")
        .setIfMissing("spark.sql.shuffle.partitions", "1");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          // A laptop that slept must not be taken for a lost executor.
          .setIfMissing("spark.network.timeout", "30d")
          .setIfMissing("spark.executor.heartbeatInterval", "1h");
    } else {
      conf.setIfMissing("spark.jars", ownJar());
    }
  }

  private static String ownJar() {
    try {
      return new File(SparkStart.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toURI()
          .toString();
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
