package org.unshade.io.store;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.unshade.io.Location;

/** Files at any Hadoop URI. */
public final class HadoopStore implements Store {
  private final Configuration configuration;

  public HadoopStore(Configuration configuration) {
    this.configuration = configuration;
  }

  /** The folder at which Hadoop starts relative paths: a remote one if its default store is. */
  public Location workingFolder() throws IOException {
    URI folder = FileSystem.get(configuration).getWorkingDirectory().toUri();
    String authority = folder.getAuthority() == null ? "" : folder.getAuthority();
    return new Location(
        "file".equals(folder.getScheme()) ? "" : folder.getScheme() + "://" + authority,
        folder.getPath());
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    try {
      return Optional.of(entry(location, system(location).getFileStatus(path(location))));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    return Arrays.stream(system(folder).listStatus(path(folder)))
        .map(status -> entry(folder.child(status.getPath().getName()), status))
        .sorted(Comparator.comparing(Entry::location))
        .toList();
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return system(file).open(path(file));
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    FileSystem system = system(file);
    Path target = path(file);
    if (system.hasPathCapability(target, CommonPathCapabilities.ABORTABLE_STREAM)) {
      upload(system.create(target, true), content);
      return;
    }
    Path partial = path(PartialFiles.beside(file));
    boolean renamed = false;
    try {
      try (FSDataOutputStream out = system.create(partial, false)) {
        fill(out, content);
      }
      system.delete(target, false);
      renamed = system.rename(partial, target);
      if (!renamed) {
        throw new IOException("the store refused to rename a finished file to this name");
      }
    } finally {
      if (!renamed) {
        system.delete(partial, false);
      }
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    Optional<Entry> entry = find(location);
    if (entry.isPresent() && (entry.get().kind() == Kind.FILE || list(location).isEmpty())) {
      system(location).delete(path(location), false);
    }
  }

  /** An object store shows a file only once it is closed, and would rename it by copying. */
  private static void upload(FSDataOutputStream out, Content content) throws IOException {
    boolean whole = false;
    try {
      fill(out, content);
      whole = true;
    } finally {
      if (whole) {
        out.close();
      } else {
        out.abort();
      }
    }
  }

  private static void fill(OutputStream out, Content content) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    content.writeTo(buffered);
    buffered.flush();
  }

  private FileSystem system(Location location) throws IOException {
    try {
      FileSystem system = path(location).getFileSystem(configuration);
      return system instanceof ChecksumFileSystem summing ? summing.getRawFileSystem() : system;
    } catch (RuntimeException unusable) {
      // Hadoop reports an unknown host or a missing connector this way.
      throw new IOException("cannot reach " + location.store() + ": " + unusable, unusable);
    }
  }

  private static Path path(Location location) {
    String[] parts = location.store().split("://", 2);
    return new Path(parts[0], parts[1].isEmpty() ? null : parts[1], location.path());
  }

  private static Entry entry(Location location, FileStatus status) {
    return new Entry(
        location, location, status.isDirectory() ? Kind.FOLDER : Kind.FILE, status.getLen());
  }
}
