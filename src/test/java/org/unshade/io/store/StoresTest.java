package org.unshade.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;

@ParameterizedClass
@ValueSource(strings = {"", "summing://", ObjectStoreMock.STORE})
class StoresTest {
  private final String prefix;
  private final Store store;
  @TempDir Path folder;

  /** A store that renames, and that would put a checksum file beside each file. */
  public static final class Summing extends LocalFileSystem {
    public Summing() {
      super(
          new RawLocalFileSystem() {
            @Override
            public URI getUri() {
              return URI.create("summing:///");
            }
          });
    }
  }

  StoresTest(String prefix) {
    this.prefix = prefix;
    Configuration hadoop = new Configuration();
    hadoop.set(ObjectStoreMock.KEY, ObjectStoreMock.class.getName());
    hadoop.set("fs.summing.impl", Summing.class.getName());
    store = new AnyStore(() -> new HadoopStore(hadoop));
  }

  @Test
  void replacesAFileAndLeavesNothingBesideIt() throws IOException {
    Location file = new Location(prefix, folder + "/new/Müller [2] 50%.nii");
    store.write(file, out -> out.write(1));
    store.write(file, out -> out.write(new byte[] {2, 3}));
    assertThat(store.readIfAny(file)).contains(new byte[] {2, 3});
    assertThat(folder.resolve("new").toFile().list()).containsExactly(file.name());
    assertThat(store.list(file.parent())).singleElement().returns(file, Source.Entry::location);
  }

  @Test
  void aFullDiskIsNamedAndKeepsTheOldFileWhole() throws IOException {
    Location file = new Location(prefix, folder + "/scan.nii");
    store.write(file, out -> out.write(1));
    Store.Content overflowing =
        out -> {
          out.write(new byte[200_000]);
          assertThat(store.readIfAny(file)).contains(new byte[] {1});
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> store.write(file, overflowing))
        .hasMessageContainingAll("scan.nii", "disk is full", "free some space");
    assertThat(store.readIfAny(file)).contains(new byte[] {1});
    assertThat(folder.toFile().list()).containsExactly("scan.nii");
  }

  @Test
  void listsAndDeletesManyFoldersAtOnce() throws IOException {
    Location root = new Location(prefix, folder.toString());
    Set<Location> files = new HashSet<>();
    Set<Location> folders = new HashSet<>(Set.of(root.child("absent")));
    for (int i = 0; i < 2 * Parallel.CALLS_AT_ONCE; i++) {
      Location file = root.child("sub " + i + "/anat/scan.nii");
      store.write(file, out -> out.write(1));
      files.add(file);
      folders.add(file.parent());
    }

    assertThat(store.entriesIn(folders).keySet()).isEqualTo(files);
    store.deleteFiles(files);
    assertThat(Outputs.files(folder)).isEmpty();
  }

  @Test
  void deletingSparesAFolderThatHoldsSomething() throws IOException {
    Location file = new Location(prefix, folder + "/kept/notes.txt");
    store.write(file, out -> out.write(1));
    store.delete(file.parent());
    assertThat(store.find(file)).isPresent();
    store.delete(file);
    store.delete(file.parent());
    assertThat(folder).isEmptyDirectory();
  }
}
