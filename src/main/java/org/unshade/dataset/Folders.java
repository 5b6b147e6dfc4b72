package org.unshade.dataset;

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
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.Sources;

/** Walks folders, listing each only once, since a listing of a remote store is slow. */
final class Folders {
  private final Source source;
  private final Warnings warnings;
  private final Map<Location, Map<String, Entry>> listings = new HashMap<>();

  Folders(Source source, Warnings warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  Optional<Entry> find(Location location) {
    try {
      return source.find(location);
    } catch (IOException fault) {
      throw Sources.unreadable(location, fault);
    }
  }

  /** A folder that cannot be read is reported, and counts as empty. */
  Collection<Entry> list(Location folder) {
    return listings.computeIfAbsent(folder, this::listAnew).values();
  }

  boolean holds(Location folder, String name) {
    return listings.computeIfAbsent(folder, this::listAnew).containsKey(name);
  }

  /**
   * A folder and those below it, in order of path. Hidden ones are left out. A folder with several
   * names comes once, under its real name if it has one there.
   *
   * @param enters whether to go from a folder into one of its own
   */
  List<Entry> tree(Entry root, BiPredicate<Location, Entry> enters) {
    List<Entry> folders = new ArrayList<>();
    Set<Location> seen = new HashSet<>();
    Deque<Entry> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Entry folder = open.removeFirst();
      if (!seen.add(folder.target())) {
        continue;
      }
      folders.add(folder);
      for (Entry child : list(folder.location())) {
        if (child.kind() != Kind.FOLDER
            || isHidden(child)
            || root.target().isWithin(child.target())
            || !enters.test(folder.location(), child)) {
          continue;
        }
        if (child.target().equals(folder.target().child(child.location().name()))) {
          open.addFirst(child);
        } else {
          open.addLast(child);
        }
      }
    }
    folders.sort(Comparator.comparing(Entry::location));
    return folders;
  }

  static boolean isHidden(Entry entry) {
    String name = entry.location().name();
    return name.startsWith(".") || name.equals("__MACOSX");
  }

  private Map<String, Entry> listAnew(Location folder) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    try {
      source.list(folder).forEach(entry -> entries.put(entry.location().name(), entry));
    } catch (IOException fault) {
      warnings.add("skipped folders that cannot be read", folder);
    }
    return entries;
  }
}
