package org.unshade.spark;

import java.io.File;
import java.net.URISyntaxException;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.jspecify.annotations.Nullable;
import org.unshade.io.store.HadoopStore;

/** Starts the command line's Spark. Settings given as system properties always win. */
final class SparkStart {
  private static final String LOOPBACK = "127.0.0.1";

  private SparkStart() {}

  static JavaSparkContext start(boolean submitted, @Nullable String master) {
    nameTheUser();
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Unshade");
    if (submitted) {
      return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
    }
    embed(conf, master == null ? "local[*]" : master);
    return new JavaSparkContext(conf);
  }

  /**
   * Leaves the terminal to our lines, and to Spark's word that it is still waiting for executors.
   */
  static void quietenInClientMode() {
    if (System.getProperty("spark.submit.deployMode", "client").equals("client")) {
      // Spark loads its own levels when it first logs, which must come before ours are set.
      SparkHadoopUtil.get().initializeLogIfNecessary(false);
      Configurator.setAllLevels("", Level.OFF);
      Configurator.setLevel("org.apache.spark.scheduler.TaskSchedulerImpl", Level.WARN);
    }
  }

  /**
   * Hadoop cannot log in a uid that has no name, as in many containers. Java calls that user "?".
   */
  private static synchronized void nameTheUser() {
    if ("?".equals(System.getProperty("user.name"))) {
      String name = System.getenv().getOrDefault("HADOOP_USER_NAME", "unshade");
      System.setProperty("user.name", name);
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
    }
  }

  /** Hadoop with its own files' settings and Spark's spark.hadoop ones; needs no running Spark. */
  static HadoopStore hadoopStore() {
    nameTheUser();
    return new HadoopStore(SparkHadoopUtil.get().newConfiguration(new SparkConf()));
  }

  private static void embed(SparkConf conf, String master) {
    conf.setMaster(master)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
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
