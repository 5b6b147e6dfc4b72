package org.unshade.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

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
   */
  record Entry(Location location, Location target, Kind kind, long size) {}

  /** Empty where nothing has that name. */
  Optional<Entry> find(Location location) throws IOException;

  /** A folder's entries, hidden ones too, in order of name. */
  List<Entry> list(Location folder) throws IOException;

  /** An unbuffered stream of a file's bytes. */
  InputStream open(Location file) throws IOException;
}
