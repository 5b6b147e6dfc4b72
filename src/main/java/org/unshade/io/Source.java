package org.unshade.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Files to read, wherever they are kept. */
public interface Source {

  /** What a name leads to, after following links. */
  enum Kind {
    FILE,
    FOLDER,
    DANGLING_LINK
  }

  /**
   * A file or folder.
   *
   * @param target where it really is, with links followed; two names of one file share it
   * @param status the store's own record of it, if that helps to open it
   */
  record Entry(Location location, Location target, Kind kind, long size, @Nullable Object status) {
    public Entry(Location location, Location target, Kind kind, long size) {
      this(location, target, kind, size, null);
    }
  }

  /** Empty where nothing has that name. */
  Optional<Entry> find(Location location) throws IOException;

  /** A folder's entries, hidden ones too, in order of name. */
  List<Entry> list(Location folder) throws IOException;

  /** An unbuffered stream of a file's bytes. */
  InputStream open(Location file) throws IOException;

  /** The same for a file that was just found, which saves an object store one request. */
  default InputStream open(Entry file) throws IOException {
    return open(file.location());
  }

  /** Of a file's content. Two unrelated CRCs give 64 bits at the speed of memory. */
  default String checksum(Location file) throws IOException {
    byte[] buffer = new byte[1 << 16];
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    try (InputStream in = open(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        first.update(buffer, 0, count);
        second.update(buffer, 0, count);
      }
    }
    return first.getValue() + " " + second.getValue();
  }

  /**
   * Lists many folders in few round trips. One that is not there has no entries, and one that
   * cannot be listed is left out. The answer may cover more folders than were asked for.
   */
  default Map<Location, List<Entry>> listEach(Collection<Location> folders) {
    Map<Location, List<Entry>> listings = new HashMap<>();
    Parallel.mapUnchecked(folders, this::listingOf).forEach(listings::putAll);
    return listings;
  }

  private Map<Location, List<Entry>> listingOf(Location folder) {
    try {
      return Map.of(folder, list(folder));
    } catch (FileNotFoundException | NoSuchFileException | NotDirectoryException absent) {
      return Map.of(folder, List.of());
    } catch (IOException unreadable) {
      return Map.of();
    }
  }
}
