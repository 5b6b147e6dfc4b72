package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.settings.InputException;

/** A path with the shell's wildcards: *, ?, [a-z], {a,b}, and ** for any depth of folders. */
public final class Glob {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final Folders folders;
  private final ScanSearch search;
  private final Location pattern;

  public Glob(Folders folders, ScanSearch search, Location pattern) {
    this.folders = folders;
    this.search = search;
    this.pattern = pattern;
  }

  public static boolean isPattern(String typed) {
    return WILDCARD.matcher(typed).find();
  }

  /** The scans that match or lie in folders that match, named from the last folder before them. */
  public List<Input> inputs() {
    Location base = pattern.parent();
    while (isPattern(base.path()) && folders.find(base).isEmpty()) {
      base = base.parent();
    }
    SortedSet<Location> images = new TreeSet<>();
    List<String> parts = List.of(pattern.relativeTo(base).split("/", -1));
    SortedSet<Location> files = new TreeSet<>();
    BiConsumer<Entry, List<Location>> found =
        (folder, matches) -> {
          images.addAll(search.among(folder, matches));
          files.addAll(matches);
        };
    folders.find(base).ifPresent(root -> collect(List.of(root), parts, found));
    return search.inputs(base, images, files);
  }

  /** Takes all folders of one depth together, so that they are listed together. */
  private void collect(
      List<Entry> level, List<String> parts, BiConsumer<Entry, List<Location>> found) {
    if (parts.isEmpty() || parts.get(0).equals("**")) {
      List<Entry> below = search.tree(level);
      if (parts.size() > 1) {
        collect(below, parts.subList(1, parts.size()), found);
      } else {
        below.forEach(folder -> found.accept(folder, search.files(folder)));
      }
      return;
    }
    String part = parts.get(0);
    Pattern names = compile(part);
    folders.prefetch(level);
    List<Entry> next = new ArrayList<>();
    for (Entry folder : level) {
      List<Location> files = new ArrayList<>();
      for (Entry entry : folders.list(folder.location())) {
        String name = entry.location().name();
        if (!name.equals(part) && (Folders.isHidden(entry) || !names.matcher(name).matches())) {
          continue;
        }
        if (entry.kind() == Kind.FOLDER) {
          next.add(entry);
        } else if (parts.size() == 1) {
          files.add(entry.location());
        }
      }
      found.accept(folder, files);
    }
    folders.prefetch(next);
    next.removeIf(entry -> !entry.location().name().equals(part) && search.isOutput(entry));
    collect(next, parts.subList(1, parts.size()), found);
  }

  private Pattern compile(String part) {
    StringBuilder regex = new StringBuilder();
    int braces = 0;
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      int close = c == '[' ? part.indexOf(']', i + 2) : -1;
      if (close > 0) {
        String members = part.substring(i + 1, close).replaceAll("[\\[\\]\\\\&]", "\\\\$0");
        regex.append('[').append(members.replaceFirst("^!", "^")).append(']');
        i = close;
      } else if (c == '{' || (c == '}' && braces > 0)) {
        braces += c == '{' ? 1 : -1;
        regex.append(c == '{' ? "(?:" : ")");
      } else if (c == ',' && braces > 0) {
        regex.append('|');
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? ".*" : ".");
      } else {
        regex.append(c < 0x80 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
      }
    }
    try {
      return Pattern.compile(regex.toString(), Pattern.DOTALL);
    } catch (PatternSyntaxException malformed) {
      throw new InputException(
          pattern + " does not exist, and is not a valid pattern", "check its brackets and braces");
    }
  }
}
