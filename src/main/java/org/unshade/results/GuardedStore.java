package org.unshade.results;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/** A store that changes nothing once a run has lost its lock. */
record GuardedStore(Store store, LockClaim claim) implements Store {

  @Override
  public void write(Location file, Content content) throws IOException {
    store.write(
        file,
        out -> {
          content.writeTo(out);
          out.flush();
          claim.check(store);
        });
  }

  @Override
  public void delete(Location location) throws IOException {
    claim.check(store);
    store.delete(location);
  }

  /** A remote store deletes many files in one request, before which the lock is checked once. */
  @Override
  public void deleteFiles(Collection<Location> files) throws IOException {
    if (files.stream().allMatch(Location::isLocal)) {
      Store.super.deleteFiles(files);
    } else {
      claim.check(store);
      store.deleteFiles(files);
    }
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    return store.find(location);
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    return store.list(folder);
  }

  @Override
  public Map<Location, List<Entry>> listEach(Collection<Location> folders) {
    return store.listEach(folders);
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return store.open(file);
  }

  @Override
  public InputStream open(Entry file) throws IOException {
    return store.open(file);
  }

  @Override
  public Optional<byte[]> readIfAny(Location file) throws IOException {
    return store.readIfAny(file);
  }

  @Override
  public String checksum(Location file) throws IOException {
    return store.checksum(file);
  }
}
