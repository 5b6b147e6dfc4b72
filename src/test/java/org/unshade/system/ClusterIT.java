package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;

/** A standalone Master, two Workers and HDFS, each a process on loopback, beside local runs. */
class ClusterIT {
  private static final int SCANS = 24;
  private static final List<Child> SERVERS = new ArrayList<>();

  @TempDir static Path folder;
  private static SparkHome spark;
  private static String master;
  private static String hdfsUri;
  private static FileSystem hdfs;

  @BeforeAll
  static void start() throws Exception {
    spark = SparkHome.install(folder.resolve("spark"), "2.13", Child.TARGET.resolve("lib"));
    int hdfsPort = Child.freePort();
    int masterPort = Child.freePort();
    hdfsUri = "hdfs://127.0.0.1:" + hdfsPort;
    master = "spark://127.0.0.1:" + masterPort;
    String hdfsPath =
        Child.TARGET.resolve("test-hadoop") + "/*:" + Child.TARGET.resolve("test-classes");
    Child storage = serve(hdfsPath, HdfsServer.class.getName(), folder.resolve("dfs"), hdfsPort);
    Path quiet =
        Files.writeString(folder.resolve("master.conf"), "spark.master.rest.enabled false\n");
    Child head =
        serve(
            "",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            masterPort,
            "--webui-port",
            0,
            "--properties-file",
            quiet);
    head.await(() -> head.log().contains("New state: ALIVE"));
    for (String name : List.of("one", "two")) {
      serve(
          "",
          "org.apache.spark.deploy.worker.Worker",
          "--host",
          "127.0.0.1",
          "--webui-port",
          0,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve(name),
          master);
    }
    local("simulate", "cohort", "--subjects", SCANS, "--voxel-size", 5);
    head.await(() -> head.log().split("Registering worker", -1).length > 2);
    storage.await(() -> storage.log().contains(HdfsServer.READY));
    hdfs = FileSystem.get(URI.create(hdfsUri), new Configuration());
    hdfs.copyFromLocalFile(hadoop(folder.resolve("cohort")), hadoop("/cohort"));
    List<String> manifest = Files.readAllLines(folder.resolve("cohort/manifest.tsv"));
    Path few = Files.write(folder.resolve("cohort/few.tsv"), manifest.subList(0, 3));
    hdfs.copyFromLocalFile(hadoop(few), hadoop("/cohort/few.tsv"));
  }

  @AfterAll
  static void stop() throws IOException {
    try {
      if (hdfs != null) {
        hdfs.close();
      }
    } finally {
      SERVERS.forEach(Child::close);
    }
  }

  @Test
  void trainsAndAppliesAsALocalRunDoesThoughAnExecutorIsKilled() throws Exception {
    local("train", "cohort/manifest.tsv", "model.json");
    local("correct", "cohort/manifest.tsv", "local", "--model", "model.json", "--standardize");

    // Paths without a scheme are on HDFS only if the job's Hadoop settings are honoured.
    submit("train", "/cohort/manifest.tsv", "/model.json").expect(0);
    assertThat(fetch("/model.json")).hasSameBinaryContentAs(folder.resolve("model.json"));
    Child run =
        submit(
            "correct",
            hdfsUri + "/cohort/manifest.tsv",
            "hdfs:///out",
            "--model",
            "/model.json",
            "--standardize");
    run.await(() -> receipts() >= 3);
    ProcessHandle executor = SERVERS.get(2).process().children().findFirst().orElseThrow();
    executor.destroyForcibly();
    executor.onExit().join();
    assertThat(receipts()).as("the kill came in mid-run").isLessThan(SCANS);
    run.expect(0);

    Path result = fetch("/out");
    assertThat(Outputs.images(result))
        .hasSize(SCANS)
        .isEqualTo(Outputs.images(folder.resolve("local")));
    assertThat(Outputs.column(result, "id")).hasSize(SCANS).doesNotHaveDuplicates();
    assertThat(Outputs.column(result, "status")).containsOnly("done");
    assertThat(Outputs.files(result)).noneMatch(name -> name.endsWith(".partial"));
  }

  @Test
  void sharesOutBlocksAndGetsTheVoxelsOfALocalRun() throws Exception {
    local("correct", "cohort/few.tsv", "local-csi", "--method", "csi");
    submit("correct", "/cohort/few.tsv", "/csi", "--method", "csi", "--block-size", 40).expect(0);
    assertThat(Outputs.images(fetch("/csi")))
        .hasSize(2)
        .isEqualTo(Outputs.images(folder.resolve("local-csi")));
  }

  @Test
  void aSupervisedDriverIsNotStartedAgainAfterAVolumeHasFailed() throws Exception {
    Scans.write(folder.resolve("mixed/good.nii"), Scans.head(0));
    Files.writeString(folder.resolve("mixed/bad.nii"), "not a scan");

    String log =
        submit(
                "--deploy-mode",
                "cluster",
                "--supervise",
                "--driver-memory",
                "768m",
                "--driver-java-options",
                SparkHome.QUICK + " " + SparkHome.OPENS,
                "--conf",
                "spark.standalone.submit.waitAppCompletion=true",
                "--conf",
                "spark.master.rest.enabled=false",
                "--conf",
                "spark.cores.max=1",
                "correct",
                "file:" + folder.resolve("mixed"),
                "/supervised")
            .expect(0);

    assertThat(log).contains("the exit code is not the job's");
    assertThat(Outputs.column(fetch("/supervised"), "status")).containsExactly("failed", "done");
  }

  private static Child submit(Object... arguments) throws IOException {
    List<String> flags =
        List.of(
            "--properties-file",
            Child.PROJECT.resolve("conf/standalone.conf").toString(),
            "--master",
            master,
            "--executor-cores",
            "1",
            "--executor-memory",
            "768m",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.speculation=true",
            "--conf",
            "spark.speculation.quantile=0.5",
            "--conf",
            "spark.speculation.multiplier=0.1",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.executor.extraJavaOptions=" + SparkHome.QUICK,
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf",
            "spark.cores.max=2",
            "--conf",
            "spark.hadoop.fs.defaultFS=" + hdfsUri);
    Child job = spark.submit(Child.join(flags, arguments));
    SERVERS.add(job);
    return job;
  }

  private static void local(Object... arguments) throws Exception {
    Child.unshade(folder, Map.of(), arguments).expect(0);
  }

  private static Child serve(String morePath, String mainClass, Object... arguments)
      throws IOException {
    Child server = spark.serve(morePath, mainClass, arguments);
    SERVERS.add(server);
    return server;
  }

  private static int receipts() throws IOException {
    return hdfs.globStatus(hadoop("/out/.unshade/receipts/*.json")).length;
  }

  private static Path fetch(String path) throws IOException {
    Path copy = folder.resolve("fetched" + path);
    hdfs.copyToLocalFile(false, hadoop(path), hadoop(copy), true);
    return copy;
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
