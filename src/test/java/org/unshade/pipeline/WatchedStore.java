package org.unshade.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;

/** Local files, with a hook that sees each call first, and may delay or fail it. */
record WatchedStore(Store store, Hook hook) implements Store {
  interface Hook {
    void before(String call, Location location) throws IOException;
  }

  WatchedStore(Hook hook) {
    this(new LocalStore(), hook);
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    hook.before("find", location);
    return store.find(location);
  }

  @Override
  public List<Entry> list(Location folder) throws IOException {
    hook.before("list", folder);
    return store.list(folder);
  }

  @Override
  public InputStream open(Location file) throws IOException {
    hook.before("open", file);
    return store.open(file);
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    store.write(
        file,
        out -> {
          content.writeTo(out);
          hook.before("write", file);
        });
  }

  @Override
  public void delete(Location location) throws IOException {
    hook.before("delete", location);
    store.delete(location);
  }
}
