package org.unshade.io;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a file or folder is. The path is plain text: nothing in it is escaped or a pattern.
 *
 * @param store a scheme and authority such as {@code hdfs://name:8020}; empty for local files
 * @param path absolute, with no empty, "." or ".." part
 */
public record Location(String store, String path) implements Serializable, Comparable<Location> {
  private static final Pattern URI =
      Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+):(?://([^/]*)|(?=/))(.*)");

  public Location {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    path = "/" + String.join("/", parts);
  }

  public static Location local(java.nio.file.Path path) {
    return new Location("", path.toAbsolutePath().toString());
  }

  /** What a user means by a URI, an absolute path or a relative path typed in this folder. */
  public Location resolve(String typed) {
    Matcher uri = URI.matcher(typed);
    if (uri.matches()) {
      String authority = Objects.requireNonNullElse(uri.group(2), "");
      boolean local = uri.group(1).equalsIgnoreCase("file");
      return new Location(local ? "" : uri.group(1) + "://" + authority, uri.group(3));
    }
    return typed.startsWith("/") ? new Location(store, typed) : child(typed);
  }

  /** A name or relative path below this folder. */
  public Location child(String name) {
    return new Location(store, path + "/" + name);
  }

  /** The enclosing folder; the root's is the root. */
  public Location parent() {
    return child("..");
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public boolean isLocal() {
    return store.isEmpty();
  }

  /** Whether this is the folder or lies below it. */
  public boolean isWithin(Location folder) {
    return store.equals(folder.store) && (path + "/").startsWith(folder.prefix());
  }

  /** The path from a folder that this lies below. */
  public String relativeTo(Location folder) {
    return path.substring(folder.prefix().length());
  }

  private String prefix() {
    return path.equals("/") ? path : path + "/";
  }

  @Override
  public int compareTo(Location other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return store + path;
  }
}
