package org.unshade.dataset.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.Sources;
import org.unshade.settings.InputException;

/** Walks folders, listing each only once and many at a time, since a remote store is slow. */
public final class Folders {
  /** What operating systems keep on a disk, and let nobody else read. */
  private static final Set<String> SYSTEM_FOLDERS =
      Set.of("__MACOSX", "lost+found", "System Volume Information", "$RECYCLE.BIN");

  private final Source source;
  private final Map<Location, Map<String, Entry>> listings = new HashMap<>();
  private final NavigableMap<Location, InputException> unlisted = new TreeMap<>();

  public Folders(Source source) {
    this.source = source;
  }

  public Optional<Entry> find(Location location) {
    try {
      return source.find(location);
    } catch (IOException fault) {
      throw Sources.unreadable(location, fault);
    }
  }

  /** A folder that cannot be read counts as empty, and is among the {@link #unlisted}. */
  Collection<Entry> list(Location folder) {
    return listings.computeIfAbsent(folder, this::listAnew).values();
  }

  public boolean holds(Location folder, String name) {
    return listings.computeIfAbsent(folder, this::listAnew).containsKey(name);
  }

  /** The files of a folder that are not hidden. */
  public List<Entry> files(Location folder) {
    return list(folder).stream().filter(it -> it.kind() != Kind.FOLDER && !isHidden(it)).toList();
  }

  /** For a folder whose scans cannot be told, although its names could be listed. */
  public void markUnlisted(Location folder, InputException fault) {
    unlisted.put(folder, fault);
  }

  /** Why each folder that was needed could not be listed. */
  public NavigableMap<Location, InputException> unlisted() {
    return new TreeMap<>(unlisted);
  }

  /** Lists folders ahead of need. One that seems empty is asked again, to hear of any fault. */
  void prefetch(Collection<Entry> folders) {
    List<Location> unknown =
        folders.stream().map(Entry::location).filter(it -> !listings.containsKey(it)).toList();
    if (unknown.size() > 1) {
      source
          .listEach(unknown)
          .forEach(
              (folder, entries) -> {
                if (!entries.isEmpty()) {
                  listings.putIfAbsent(folder, byName(entries));
                }
              });
    }
  }

  /**
   * Each root and the folders below it, in order of path. Hidden ones are left out. A folder with
   * several names comes once for a root, under its real name if it has one there.
   *
   * @param enters whether to go from a folder into one of its own, judged without listing that
   * @param excludes whether a folder, now listed, is left out with all below it
   */
  List<Entry> tree(
      List<Entry> roots, BiPredicate<Location, Entry> enters, Predicate<Entry> excludes) {
    prefetchTrees(roots, enters, excludes);
    List<Entry> folders = new ArrayList<>();
    for (Entry root : roots) {
      Set<Location> seen = new HashSet<>();
      Deque<Entry> open = new ArrayDeque<>(List.of(root));
      while (!open.isEmpty()) {
        Entry folder = open.removeFirst();
        if ((!folder.equals(root) && excludes.test(folder)) || !seen.add(folder.target())) {
          continue;
        }
        folders.add(folder);
        for (Entry child : children(root, folder, enters)) {
          if (child.target().equals(folder.target().child(child.location().name()))) {
            open.addFirst(child);
          } else {
            open.addLast(child);
          }
        }
      }
    }
    folders.sort(Comparator.comparing(Entry::location));
    return folders;
  }

  static boolean isHidden(Entry entry) {
    String name = entry.location().name();
    return name.startsWith(".") || SYSTEM_FOLDERS.contains(name);
  }

  /** A level at a time, so that the round trips grow with the depth alone. */
  private void prefetchTrees(
      List<Entry> roots, BiPredicate<Location, Entry> enters, Predicate<Entry> excludes) {
    Set<Location> seen = new HashSet<>();
    Map<Entry, Entry> level = new LinkedHashMap<>();
    roots.forEach(root -> level.put(root, root));
    while (!level.isEmpty()) {
      prefetch(level.keySet());
      Map<Entry, Entry> rootOf = new LinkedHashMap<>(level);
      level.clear();
      rootOf.forEach(
          (folder, root) -> {
            if ((folder.equals(root) || !excludes.test(folder)) && seen.add(folder.target())) {
              children(root, folder, enters).forEach(child -> level.put(child, root));
            }
          });
    }
  }

  private List<Entry> children(Entry root, Entry folder, BiPredicate<Location, Entry> enters) {
    return list(folder.location()).stream()
        .filter(child -> child.kind() == Kind.FOLDER && !isHidden(child))
        .filter(
            child ->
                !root.target().isWithin(child.target()) && enters.test(folder.location(), child))
        .toList();
  }

  private Map<String, Entry> listAnew(Location folder) {
    try {
      return byName(source.list(folder));
    } catch (IOException fault) {
      unlisted.put(folder, Sources.unreadable(folder, fault));
      return Map.of();
    }
  }

  private static Map<String, Entry> byName(List<Entry> listing) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    listing.forEach(entry -> entries.put(entry.location().name(), entry));
    return entries;
  }
}
