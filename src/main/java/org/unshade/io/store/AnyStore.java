package org.unshade.io.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
  public InputStream open(Entry file) throws IOException {
    return holding(file.location()).open(file);
  }

  @Override
  public Optional<byte[]> readIfAny(Location file) throws IOException {
    return holding(file).readIfAny(file);
  }

  @Override
  public Map<Location, List<Entry>> listEach(Collection<Location> folders) {
    Map<Location, List<Entry>> listings = new HashMap<>();
    byStore(folders).forEach(group -> listings.putAll(holding(group.get(0)).listEach(group)));
    return listings;
  }

  @Override
  public void deleteFiles(Collection<Location> files) throws IOException {
    for (List<Location> group : byStore(files)) {
      holding(group.get(0)).deleteFiles(group);
    }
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

  private static Collection<List<Location>> byStore(Collection<Location> locations) {
    return locations.stream().collect(Collectors.groupingBy(Location::store)).values();
  }

  private Store holding(Location location) {
    return location.isLocal() ? local : remote.get();
  }
}
