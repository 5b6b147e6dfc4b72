package org.unshade.io.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.output.CountingOutputStream;
import org.unshade.io.Location;

/**
 * A store for the work on one input, which checksums each file once, asks about each remote one
 * once, and downloads the smaller ones once. It does not notice others' changes, and several
 * threads may use it for different files.
 */
public final class CachingStore implements Store {
  /** A compressed head with its mask and labels. */
  private static final long MOST_BYTES = 24 << 20;

  private final Store store;
  private final Map<Location, Optional<Entry>> entries = new ConcurrentHashMap<>();
  private final Map<Location, Optional<byte[]>> contents = new ConcurrentHashMap<>();
  private final Map<Location, String> checksums = new ConcurrentHashMap<>();
  private final AtomicLong room = new AtomicLong(MOST_BYTES);

  public CachingStore(Store store) {
    this.store = store;
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    Optional<Entry> entry = entries.get(location);
    if (entry == null || location.isLocal()) {
      entry = store.find(location);
      entries.put(location, entry);
    }
    return entry;
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    return store.list(folder);
  }

  @Override
  public InputStream open(Location file) throws IOException {
    Optional<byte[]> content = contents.getOrDefault(file, Optional.empty());
    if (content.isPresent()) {
      return new ByteArrayInputStream(content.get());
    }
    Optional<Entry> entry = entries.getOrDefault(file, Optional.empty());
    if (file.isLocal() || entry.isEmpty()) {
      return store.open(file);
    }
    long size = entry.get().size();
    if (size > room.getAndUpdate(left -> size > left ? left : left - size)) {
      return store.open(entry.get());
    }
    try (InputStream in = store.open(entry.get())) {
      byte[] bytes = in.readAllBytes();
      contents.put(file, Optional.of(bytes));
      return new ByteArrayInputStream(bytes);
    }
  }

  @Override
  public String checksum(Location file) throws IOException {
    String checksum = checksums.get(file);
    if (checksum == null) {
      checksum = Store.super.checksum(file);
      checksums.put(file, checksum);
    }
    return checksum;
  }

  @Override
  public Optional<byte[]> readIfAny(Location file) throws IOException {
    Optional<byte[]> content = contents.get(file);
    if (content == null) {
      content = store.readIfAny(file);
      contents.put(file, content);
    }
    return content;
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    forget(file);
    long[] size = {0};
    store.write(
        file,
        out -> {
          CountingOutputStream counting = new CountingOutputStream(out);
          content.writeTo(counting);
          size[0] = counting.getByteCount();
        });
    entries.put(file, Optional.of(new Entry(file, file, Kind.FILE, size[0])));
  }

  @Override
  public void delete(Location location) throws IOException {
    forget(location);
    store.delete(location);
  }

  @Override
  public void deleteFiles(Collection<Location> files) throws IOException {
    files.forEach(this::forget);
    store.deleteFiles(files);
  }

  private void forget(Location location) {
    entries.remove(location);
    contents.remove(location);
    checksums.remove(location);
  }
}
