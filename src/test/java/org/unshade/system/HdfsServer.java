package org.unshade.system;

import org.apache.hadoop.conf.Configuration;

/**
 * Runs a MiniDFSCluster on loopback in the folder and on the port given. Its jar clashes with the
 * other tests' class path, so it is reached by reflection, in a JVM of its own.
 */
public final class HdfsServer {
  static final String READY = "HDFS is ready";

  private HdfsServer() {}

  public static void main(String[] args) throws Exception {
    Configuration settings = new Configuration();
    settings.set("hdfs.minidfs.basedir", args[0]);
    Class<?> type = Class.forName("org.apache.hadoop.hdfs.MiniDFSCluster$Builder");
    Object builder = type.getConstructor(Configuration.class).newInstance(settings);
    type.getMethod("nameNodePort", int.class).invoke(builder, Integer.parseInt(args[1]));
    type.getMethod("build").invoke(builder);
    System.out.println(READY);
    // Ends with the test that started it, whose end of this pipe closes.
    System.in.readAllBytes();
    System.exit(0);
  }
}
