package org.unshade.system;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;

/**
 * Runs a MiniYARNCluster on loopback, and writes its yarn-site.xml to the folder given. It is
 * reached by reflection for the reason that {@link HdfsServer} gives.
 */
public final class YarnServer {
  static final String READY = "YARN is ready";

  private YarnServer() {}

  public static void main(String[] args) throws Exception {
    Configuration settings = new org.apache.hadoop.yarn.conf.YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager")) {
      settings.set("yarn." + daemon + ".bind-host", "127.0.0.1");
    }
    settings.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    settings.setFloat(
        "yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", 100);
    settings.setInt("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", 100);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    settings.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    Class<?> type = Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster");
    Service cluster =
        (Service)
            type.getConstructor(String.class, int.class, int.class, int.class)
                .newInstance("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    type.getMethod("waitForNodeManagersToConnect", long.class).invoke(cluster, 60_000L);
    try (OutputStream out = Files.newOutputStream(Path.of(args[0], "yarn-site.xml"))) {
      cluster.getConfig().writeXml(out);
    }
    System.out.println(READY);
    // Ends with the test that started it, whose end of this pipe closes.
    System.in.readAllBytes();
    System.exit(0);
  }
}
