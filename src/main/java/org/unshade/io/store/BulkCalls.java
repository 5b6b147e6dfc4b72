package org.unshade.io.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.BulkDelete;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;

/** An object store's calls that list or delete hundreds of files in one request. */
final class BulkCalls {
  private BulkCalls() {}

  /** The listings of these folders and of all others below the deepest one that holds them all. */
  static Map<Location, List<Entry>> listRecursively(FileSystem system, Collection<Location> folders)
      throws IOException {
    Location root = commonFolder(folders);
    Map<Location, NavigableMap<Location, Entry>> tree = new HashMap<>();
    folders.forEach(folder -> tree.put(folder, new TreeMap<>()));
    for (RemoteIterator<LocatedFileStatus> files = system.listFiles(HadoopPaths.path(root), true);
        files.hasNext(); ) {
      LocatedFileStatus status = files.next();
      Location at = new Location(root.store(), status.getPath().toUri().getPath());
      Entry entry = new Entry(at, at, Kind.FILE, status.getLen());
      while (!at.equals(root)
          && tree.computeIfAbsent(at.parent(), folder -> new TreeMap<>()).put(at, entry) == null) {
        at = at.parent();
        entry = new Entry(at, at, Kind.FOLDER, 0);
      }
    }
    Map<Location, List<Entry>> listings = new HashMap<>();
    tree.forEach((folder, entries) -> listings.put(folder, List.copyOf(entries.values())));
    return listings;
  }

  /** False where Hadoop is older than 3.4.1, and so has no such call. */
  static boolean delete(FileSystem system, Collection<Location> files) throws IOException {
    List<Path> paths =
        files.stream().map(file -> system.makeQualified(HadoopPaths.path(file))).toList();
    Path root = system.makeQualified(HadoopPaths.path(commonFolder(files).parent()));
    try (BulkDelete bulk = system.createBulkDelete(root)) {
      List<List<Path>> pages = new ArrayList<>();
      for (int start = 0; start < paths.size(); start += bulk.pageSize()) {
        pages.add(paths.subList(start, Math.min(paths.size(), start + bulk.pageSize())));
      }
      for (List<Map.Entry<Path, String>> refusals : Parallel.map(pages, bulk::bulkDelete)) {
        if (!refusals.isEmpty()) {
          throw new IOException(
              "cannot delete " + refusals.get(0).getKey() + ": " + refusals.get(0).getValue());
        }
      }
      return true;
    } catch (NoSuchMethodError olderHadoop) {
      return false;
    }
  }

  private static Location commonFolder(Collection<Location> locations) {
    Location common = locations.iterator().next();
    for (Location location : locations) {
      while (!location.isWithin(common)) {
        common = common.parent();
      }
    }
    return common;
  }
}
