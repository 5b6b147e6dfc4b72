package org.unshade.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Outputs;
import org.unshade.io.Location;

class HadoopStoreTest {
  @TempDir Path folder;

  /** Renames nothing onto a name that is taken, and no file that holds the byte 9. */
  public static final class Strict extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("strict:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return exists(from)
          && !exists(to)
          && Files.readAllBytes(pathToFile(from).toPath())[0] != 9
          && super.rename(from, to);
    }
  }

  @Test
  void aRenameThatFailsLeavesTheEarlierFile() throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.strict.impl", Strict.class.getName());
    Store store = new HadoopStore(hadoop);
    Location file = new Location("strict://", folder + "/scan.nii");
    store.write(file, out -> out.write(1));
    store.write(file, out -> out.write(2));

    assertThatThrownBy(() -> store.write(file, out -> out.write(9))).hasMessageContaining("rename");

    assertThat(store.readIfAny(file)).contains(new byte[] {2});
    assertThat(Outputs.files(folder)).containsExactly("scan.nii");
  }

  @ParameterizedTest
  @CsvSource({
    "s3a://bucket/x, jobs/add-s3",
    "s3a:/bucket/x, two slashes",
    "s3://bucket/x, s3a://",
    "hdfs:/x, HADOOP_CONF_DIR",
    "nosuchstore:/x, start with ./"
  })
  void aStoreThatCannotBeHadNamesTheCure(String uri, String cure) {
    assertThatThrownBy(
            () -> new HadoopStore(new Configuration()).find(Location.local(folder).resolve(uri)))
        .hasMessageContaining(cure);
  }
}
