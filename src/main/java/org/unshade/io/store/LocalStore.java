package org.unshade.io.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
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
  private static final int LONGEST_NAME = 255;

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
    } catch (FileSystemException fault) {
      if (Files.isSymbolicLink(path)) {
        return Optional.of(danglingLink(location));
      }
      if (fault instanceof NoSuchFileException || cannotExist(path)) {
        return Optional.empty();
      }
      throw fault;
    }
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(Path.of(folder.path()))) {
      for (Path child : children) {
        try {
          find(Location.local(child)).ifPresent(entries::add);
        } catch (AccessDeniedException denied) {
          if (!Files.isSymbolicLink(child)) {
            throw denied;
          }
          entries.add(danglingLink(Location.local(child)));
        }
      }
    } catch (DirectoryIteratorException fault) {
      throw fault.getCause();
    }
    entries.sort(Comparator.comparing(Entry::location));
    return entries;
  }

  private static Entry danglingLink(Location link) {
    return new Entry(link, link, Kind.DANGLING_LINK, 0);
  }

  /** Java has no types for these two faults, and a failing disk must not pass for either. */
  private static boolean cannotExist(Path path) {
    for (Path at = path; at.getParent() != null; at = at.getParent()) {
      if (at.getFileName().toString().getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME
          || Files.isRegularFile(at.getParent())) {
        return true;
      }
    }
    return false;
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
