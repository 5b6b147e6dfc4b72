package org.unshade.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.io.store.ObjectStoreMock;

class UnshadeTest {
  private static SparkSession spark;
  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.hadoop." + ObjectStoreMock.KEY, ObjectStoreMock.class.getName())
            // Each task must then build the store from the settings that the job sent it.
            .config("spark.hadoop.fs.bucket.impl.disable.cache", "true")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void theManualsExampleRunsOnAnObjectStore() throws IOException {
    Scans.write(folder.resolve("in/good.nii"), Scans.head(0));
    Files.writeString(folder.resolve("in/bad.nii"), "not a scan");
    String scans = ObjectStoreMock.STORE + folder.resolve("in");
    String output = ObjectStoreMock.STORE + folder.resolve("out");

    Dataset<Row> metrics =
        Unshade.on(spark)
            .with("standardize", true)
            .with("save-field", true)
            .correct(List.of(scans), output);
    List<Row> failures = metrics.where("status = 'failed'").select("id", "error").collectAsList();

    assertThat(failures).extracting(row -> row.getString(0)).containsExactly("bad");
    assertThat(Outputs.images(folder.resolve("out")))
        .containsOnlyKeys("good_corrected.nii.gz", "good_field.nii.gz");
    assertThat(spark.read().parquet(folder + "/out/tables/metrics").collectAsList())
        .isEqualTo(metrics.collectAsList());
    String example =
        Files.readString(Path.of("docs/cluster.md")).split("```java|```\n\n\\| Method", -1)[1];
    assertThat(Files.readString(Path.of("src/test/java/org/unshade/api/UnshadeTest.java")))
        .containsIgnoringWhitespaces(example);
  }

  @Test
  void sparkSqlQueriesTheVolumes() throws IOException {
    Path scan = Scans.write(folder.resolve("ones.nii"), Scans.constant(Scans.GRID, 2));
    Unshade.on(spark)
        .with("method", "none")
        .with("mask", scan)
        .with("format", "parquet")
        .correct(List.of(scan.toString()), folder + "/out");
    Row sum =
        spark
            .read()
            .parquet(folder + "/out/tables/volumes")
            .selectExpr("explode(voxels) AS v")
            .selectExpr("sum(v)")
            .first();
    assertThat(sum.getDouble(0)).isEqualTo(2.0 * Scans.GRID.count());
    assertThat(Outputs.images(folder.resolve("out"))).isEmpty();
  }

  @Test
  @SuppressWarnings("unchecked")
  void aClientCompiledAgainstRelease110Runs() throws Exception {
    URL[] path = {Path.of("src/test/resources/org/unshade/api/client-1.1.0").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, Unshade.class.getClassLoader())) {
      var client =
          (BiFunction<SparkSession, String, List<Long>>)
              loader.loadClass("Client").getConstructor().newInstance();

      assertThat(client.apply(spark, folder.toString())).containsExactly(0L, 2L, 4L, 2L, 0L);
    }
    assertThat(Outputs.images(folder.resolve("images"))).hasSize(2);
  }

  @Test
  void badUsageIsAnIllegalArgument() {
    assertThatThrownBy(() -> Unshade.on(spark).with("colour", "red").correct(List.of("in"), "out"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no setting 'colour'");
  }
}
