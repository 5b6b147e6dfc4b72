package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;

/** Hadoop's S3A against S3Proxy on loopback, from the release archive as users install it. */
class S3IT {
  private static final int SCANS = 80;

  @TempDir static Path folder;
  private static Child server;
  private static RequestCounter counter;
  private static SparkHome spark;
  private static Path release;
  private static Path bucket;

  @BeforeAll
  static void start() throws Exception {
    int port = Child.freePort();
    bucket = Files.createDirectories(folder.resolve("s3/bucket"));
    Path settings =
        Files.writeString(
            folder.resolve("s3proxy.conf"),
            """
        s3proxy.endpoint=http://127.0.0.1:%d
        s3proxy.authorization=none
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=filesystem-nio2
        jclouds.identity=dummy
        jclouds.credential=dummy
        jclouds.filesystem.basedir=%s
        """
                .formatted(port, bucket.getParent()));
    Path jars = Child.TARGET.resolve("test-s3");
    server =
        Child.start(
            folder,
            Map.of(),
            List.of(
                SparkHome.JAVA,
                SparkHome.QUICK,
                "-jar",
                jars.resolve(Outputs.files(jars).get(0)),
                "--properties",
                settings));
    counter = new RequestCounter(port);
    spark = SparkHome.install(folder.resolve("spark"), "2.13", Child.TARGET.resolve("lib"));
    Configuration s3a = new Configuration(false);
    s3a.set("fs.s3a.endpoint", "http://127.0.0.1:" + counter.port());
    s3a.set("fs.s3a.endpoint.region", "loopback");
    s3a.set("fs.s3a.path.style.access", "true");
    s3a.set("fs.s3a.access.key", "dummy");
    s3a.set("fs.s3a.secret.key", "dummy");
    s3a.set(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    try (OutputStream out = Files.newOutputStream(spark.home().resolve("conf/core-site.xml"))) {
      s3a.writeXml(out);
    }
    Path study = Scans.bids(folder.resolve("study"), SCANS);
    release = Child.release(folder);

    assertThat(run("unshade", "correct", "s3a://bucket/study", "out").expect(2))
        .contains("run jobs/add-s3");
    run("add-s3").expect(0);
    server.await(() -> server.log().contains("Started "));
    // A file that is put straight into the server's folder has no ETag, which S3A needs.
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    for (String name : Outputs.files(study)) {
      HttpRequest upload =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/bucket/study/" + name))
              .PUT(HttpRequest.BodyPublishers.ofFile(study.resolve(name)))
              .build();
      assertThat(http.send(upload, HttpResponse.BodyHandlers.discarding()).statusCode())
          .isEqualTo(200);
    }
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    counter.close();
  }

  @Test
  void aScanCostsAtMost15RequestsWhetherNewResumedOrOverwritten() throws Exception {
    List<Object> command =
        List.of("correct", "s3a://bucket/study", "s3a://bucket/out", "--method=none");
    for (String flag : List.of("--overwrite=false", "--overwrite=false", "--overwrite")) {
      counter.take();

      assertThat(run("unshade", Child.join(command, flag).toArray()).expect(0))
          .contains("Corrected 80 of 80");

      List<String> all = counter.take();
      // The lock is renewed by the clock, and checked for each scan and each of its five files.
      assertThat(all).filteredOn(it -> it.contains("claims")).hasSizeLessThan(8 * SCANS);
      List<String> requests = all.stream().filter(request -> !request.contains("claims")).toList();
      assertThat(requests).hasSizeBetween(SCANS, 15 * SCANS);
      assertThat(requests)
          .filteredOn(it -> it.contains("list-type") || it.startsWith("DELETE"))
          .hasSizeLessThan(SCANS);
    }
    Child.unshade(folder, Map.of(), "correct", "study", "local", "--method=none").expect(0);
    assertThat(Outputs.images(bucket.resolve("out")))
        .hasSize(SCANS)
        .isEqualTo(Outputs.images(folder.resolve("local")));
  }

  @Test
  void theSameStepServesSubmit() throws Exception {
    run(
            "submit",
            "--master",
            "local[2]",
            "--conf",
            "spark.ui.enabled=false",
            "correct",
            "s3a://bucket/study",
            "s3a://bucket/submitted",
            "--participant-label=7")
        .expect(0);

    assertThat(Outputs.column(bucket.resolve("submitted"), "status")).containsExactly("done");
  }

  private static Child run(String script, Object... arguments) throws IOException {
    return Child.start(
        folder,
        spark.environment(),
        Child.join(List.of(release.resolve("jobs/" + script)), arguments));
  }
}
