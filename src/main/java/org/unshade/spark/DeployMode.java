package org.unshade.spark;

/** Who started this process, and so what becomes of its exit code. */
public enum DeployMode {
  /** The launcher, with Spark embedded. */
  EMBEDDED,
  /** spark-submit, or a cluster manager that passes on or records the exit code. */
  SUBMITTED,
  /** A standalone Worker that starts the driver again after any exit code but 0. */
  SUPERVISED,
  /**
   * YARN's application master. It fails a driver that has no Spark context after 100 s or never
   * makes one, and takes any call of exit for a crash.
   */
  YARN_CLUSTER;

  /** spark-submit passes its settings as system properties, and always sets the master. */
  public static DeployMode current() {
    String master = System.getProperty("spark.master");
    if (master == null) {
      return EMBEDDED;
    }
    if (!"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      return SUBMITTED;
    }
    if (master.equals("yarn")) {
      return YARN_CLUSTER;
    }
    return master.startsWith("spark:") && Boolean.getBoolean("spark.driver.supervise")
        ? SUPERVISED
        : SUBMITTED;
  }
}
