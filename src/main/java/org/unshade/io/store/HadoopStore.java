package org.unshade.io.store;

import static org.unshade.io.store.HadoopPaths.path;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.functional.FutureIO;
import org.unshade.io.Location;
import org.unshade.io.Parallel;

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
      FileStatus status = system(location).getFileStatus(path(location));
      Entry entry = entry(location, status);
      return Optional.of(
          status.isDirectory()
              ? entry
              : new Entry(location, location, Kind.FILE, entry.size(), status));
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
  public InputStream open(Entry file) throws IOException {
    FileSystem system = system(file.location());
    return file.status() instanceof FileStatus status && isObjectStore(system, file.location())
        ? FutureIO.awaitFuture(system.openFile(status.getPath()).withFileStatus(status).build())
        : open(file.location());
  }

  @Override
  public Optional<byte[]> readIfAny(Location file) throws IOException {
    try (InputStream in = open(file)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** The folders are all on one store. */
  @Override
  public Map<Location, List<Entry>> listEach(Collection<Location> folders) {
    try {
      if (folders.size() > Parallel.CALLS_AT_ONCE) {
        Location any = folders.iterator().next();
        if (isObjectStore(system(any), any)) {
          return BulkCalls.listRecursively(system(any), folders);
        }
      }
    } catch (IOException refused) {
      // Single folders may still be listed, and one that cannot is then known by name.
    }
    return Store.super.listEach(folders);
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    FileSystem system = system(file);
    if (isObjectStore(system, file)) {
      // The option saves S3A the request that asks whether the name is a folder's.
      FSDataOutputStreamBuilder<?, ?> request = system.createFile(path(file));
      upload(
          request.recursive().overwrite(true).opt("fs.s3a.create.performance", "true").build(),
          content);
      return;
    }
    Path partial = path(PartialFiles.beside(file));
    boolean renamed = false;
    try {
      try (FSDataOutputStream out = system.create(partial, false)) {
        fill(out, content);
      }
      replace(system, partial, file);
      renamed = true;
    } finally {
      if (!renamed) {
        system.delete(partial, false);
      }
    }
  }

  /** In one step where the store can, and else so that a failure puts the earlier file back. */
  private static void replace(FileSystem system, Path whole, Location file) throws IOException {
    Path target = path(file);
    if (system instanceof DistributedFileSystem hdfs) {
      hdfs.rename(whole, target, Rename.OVERWRITE);
      return;
    }
    if (renames(system, whole, target)) {
      return;
    }
    Path earlier = path(PartialFiles.beside(file));
    boolean movedAside = system.rename(target, earlier);
    boolean replaced = false;
    try {
      replaced = renames(system, whole, target);
    } finally {
      if (movedAside && !replaced) {
        system.rename(earlier, target);
      }
    }
    if (!replaced) {
      throw new IOException("the store refused to rename a finished file to this name");
    }
    system.delete(earlier, false);
  }

  private static boolean renames(FileSystem system, Path from, Path to) throws IOException {
    try {
      return system.rename(from, to);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException taken) {
      return false;
    }
  }

  /** The files are all on one store. */
  @Override
  public void deleteFiles(Collection<Location> files) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    Location any = files.iterator().next();
    FileSystem system = system(any);
    if (!isObjectStore(system, any) || !BulkCalls.delete(system, files)) {
      Parallel.forEach(files, file -> system.delete(path(file), false));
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
    return HadoopPaths.system(location, configuration);
  }

  private static boolean isObjectStore(FileSystem system, Location location) throws IOException {
    return system.hasPathCapability(path(location), CommonPathCapabilities.ABORTABLE_STREAM);
  }

  private static Entry entry(Location location, FileStatus status) {
    return new Entry(
        location, location, status.isDirectory() ? Kind.FOLDER : Kind.FILE, status.getLen());
  }
}
