package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;

/** A ResourceManager and a NodeManager on loopback, with the site's settings in its defaults. */
class YarnIT {
  @TempDir static Path folder;
  private static SparkHome spark;
  private static Child yarn;

  @BeforeAll
  static void start() throws Exception {
    spark =
        SparkHome.install(
            folder.resolve("spark"),
            "2.13",
            Child.TARGET.resolve("lib"),
            Child.TARGET.resolve("test-spark-yarn"));
    Path conf = spark.home().resolve("conf");
    yarn =
        spark.serve(
            Child.TARGET.resolve("test-hadoop") + "/*:" + Child.TARGET.resolve("test-classes"),
            YarnServer.class.getName(),
            conf);
    Files.writeString(
        conf.resolve("spark-defaults.conf"),
        """
        spark.yarn.jars local:%1$s/jars/*
        spark.yarn.stagingDir file:%1$s/staging
        spark.ui.enabled false
        spark.yarn.report.interval 200ms
        spark.driver.extraJavaOptions %2$s
        spark.executor.extraJavaOptions %2$s
        spark.yarn.am.extraJavaOptions %2$s
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.driver.host 127.0.0.1
        spark.scheduler.minRegisteredResourcesRatio 0
        """
            .formatted(spark.home(), SparkHome.QUICK));
    Scans.write(folder.resolve("in/good.nii"), Scans.head(0));
    Files.writeString(folder.resolve("in/bad.nii"), "not a scan");
    yarn.await(() -> yarn.log().contains(YarnServer.READY));
  }

  @AfterAll
  static void stop() {
    yarn.close();
  }

  @Test
  void clientModeShowsOurLinesAlone() throws Exception {
    String log =
        submit("client", "correct", folder.resolve("in"), folder.resolve("client")).expect(3);

    assertThat(log).contains("failed: bad: ", "Corrected 1 of 2").doesNotContain("INFO");
  }

  @Test
  void clusterModeGivesTheJobsOwnExitCode() throws Exception {
    Path out = folder.resolve("cluster");

    assertThat(submit("cluster", "correct", folder.resolve("in"), out).expect(3))
        .contains("failed: bad: ");
    assertThat(Outputs.column(out, "status")).containsExactly("failed", "done");
    assertThat(submit("cluster", "correct", folder.resolve("absent"), out).expect(2))
        .contains("absent does not exist");
  }

  @Test
  void aCommandThatNeedsNoSparkSucceedsInClusterMode() throws Exception {
    submit("cluster", "correct", folder.resolve("in/good.nii"), folder.resolve("one.nii"))
        .expect(0);

    assertThat(folder.resolve("one.nii")).isNotEmptyFile();
  }

  private static Child submit(String mode, Object... arguments) throws IOException {
    return spark.submit(
        Child.join(
            List.of(
                "--properties-file",
                Child.PROJECT.resolve("conf/yarn.conf"),
                "--deploy-mode",
                mode,
                "--num-executors",
                1,
                "--executor-cores",
                1,
                "--executor-memory",
                "600m",
                "--driver-memory",
                "600m"),
            arguments));
  }
}
