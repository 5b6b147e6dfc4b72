package org.unshade.io.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.unshade.io.Location;

/** Local files and remote ones. Hadoop is not loaded until a remote location needs it. */
public final class AnyStore implements Store {
  private final Store local = new LocalStore();
  private final Supplier<Store> remote;

  public AnyStore(Supplier<Store> remote) {
    this.remote = remote;
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    return holding(location).find(location);
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    return holding(folder).list(folder);
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return holding(file).open(file);
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    try {
      holding(file).write(file, content);
    } catch (IOException fault) {
      throw new WriteException(file, fault);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    holding(location).delete(location);
  }

  private Store holding(Location location) {
    return location.isLocal() ? local : remote.get();
  }
}
