package org.unshade.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;

/**
 * What --overwrite does: it removes the files that receipts list, and then the receipts.
 *
 * @param read every file that the run reads, none of which may go
 */
record ResultRemoval(Store store, Location root, Set<Location> read) {

  /** With the cached fits, and the model if the earlier run trained it. */
  void removeAll(boolean trainedModel) throws IOException {
    List<ReceiptFolder> folders = new Receipts(store, root).folders();
    List<Receipt> receipts = new ArrayList<>();
    for (ReceiptFolder folder : folders) {
      receipts.addAll(folder.readAll());
    }
    removeFiles(receipts);
    Set<Location> records = new HashSet<>(Set.of(root.child(OutputLayout.FITS)));
    folders.forEach(folder -> records.add(folder.folder()));
    store.deleteFiles(store.entriesIn(records).keySet());
    Location model = root.child(OutputLayout.MODEL);
    if (trainedModel && !read.contains(model)) {
      store.delete(model);
    }
  }

  /** Leaves those of other inputs, at which other runs may be working. */
  void removeOnly(List<String> ids) throws IOException {
    List<Receipt> receipts = new ArrayList<>();
    List<Location> records = new ArrayList<>();
    for (ReceiptFolder folder : new Receipts(store, root).folders()) {
      for (Receipt receipt : folder.readEach(ids)) {
        receipts.add(receipt);
        records.add(folder.file(receipt.id()));
      }
    }
    removeFiles(receipts);
    store.deleteFiles(records);
  }

  private void removeFiles(List<Receipt> receipts) throws IOException {
    Set<Location> files = new TreeSet<>();
    receipts.forEach(receipt -> files.addAll(receipt.locations(root)));
    if (files.isEmpty()) {
      return;
    }
    Set<Location> targets = new HashSet<>(Parallel.map(read, this::target));
    Location realRoot = target(root);
    for (Location file : files) {
      if (targets.contains(realRoot.child(file.relativeTo(root)))) {
        throw new InputException(
            "--overwrite would remove " + file + ", which this run reads", "choose another output");
      }
    }
    store.deleteFiles(files);
  }

  /** Only local files can be links. */
  private Location target(Location file) throws IOException {
    return file.isLocal() ? store.find(file).map(Source.Entry::target).orElse(file) : file;
  }
}
