package org.unshade.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** A remote store in memory, which counts the calls made to it. */
public final class MemorySource implements Source {
  public static final Location ROOT = new Location("hdfs://store", "/");

  private final Map<Location, byte[]> files = new HashMap<>();
  private final Map<Location, SortedSet<Location>> folders = new HashMap<>();
  private int calls;

  public Location put(String path, byte[] content) {
    Location file = ROOT.child(path);
    files.put(file, content);
    for (Location at = file; !at.equals(ROOT); at = at.parent()) {
      folders.computeIfAbsent(at.parent(), folder -> new TreeSet<>()).add(at);
    }
    return file;
  }

  public Location put(String path, String text) {
    return put(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public void touch(String... paths) {
    for (String path : paths) {
      put(path, "");
    }
  }

  public int calls() {
    return calls;
  }

  @Override
  public Optional<Entry> find(Location location) {
    calls++;
    boolean exists = files.containsKey(location) || folders.containsKey(location);
    return exists ? Optional.of(entry(location)) : Optional.empty();
  }

  @Override
  public List<Entry> list(Location folder) {
    calls++;
    return folders.get(folder).stream().map(this::entry).toList();
  }

  @Override
  public InputStream open(Location file) throws IOException {
    calls++;
    if (!files.containsKey(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return new ByteArrayInputStream(files.get(file));
  }

  private Entry entry(Location at) {
    byte[] content = files.get(at);
    return content == null
        ? new Entry(at, at, Kind.FOLDER, 0)
        : new Entry(at, at, Kind.FILE, content.length);
  }
}
