package org.unshade.io.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.unshade.io.Location;

/**
 * This machine's files. Hadoop's local file system would be slow to start, refuses colons in names,
 * hides dangling links and leaves checksum files.
 */
public final class LocalStore implements Store {

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    Path path = Path.of(location.path());
    try {
      BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(
          new Entry(
              location,
              Location.local(path.toRealPath()),
              facts.isDirectory() ? Kind.FOLDER : Kind.FILE,
              facts.size()));
    } catch (AccessDeniedException denied) {
      throw denied;
    } catch (FileSystemException unreachable) {
      return Files.isSymbolicLink(path)
          ? Optional.of(new Entry(location, location, Kind.DANGLING_LINK, 0))
          : Optional.empty();
    }
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(Path.of(folder.path()))) {
      for (Path child : children) {
        find(Location.local(child)).ifPresent(entries::add);
      }
    }
    entries.sort(Comparator.comparing(Entry::location));
    return entries;
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return Files.newInputStream(Path.of(file.path()));
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    Path folder = Path.of(file.parent().path());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path partial = Path.of(PartialFiles.beside(file).path());
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
        content.writeTo(out);
      }
      Files.move(partial, Path.of(file.path()), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    try {
      Files.deleteIfExists(Path.of(location.path()));
    } catch (DirectoryNotEmptyException inUse) {
      // Whatever is left in it is someone else's.
    }
  }
}
