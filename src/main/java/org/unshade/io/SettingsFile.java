package org.unshade.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unshade.settings.InputException;

/** Lines of {@code name = value}. A # at the start of a line or after a space begins a comment. */
public final class SettingsFile {
  private static final String VERSION_NAME = "format-version";
  private static final String VERSION = "1";
  private static final Pattern ENTRY = Pattern.compile("(?:--)?([\\w.-]+)\\h*=\\h*(.*)");
  private static final Pattern QUOTED = Pattern.compile("[\"'“‘](.*?)[\"'”’]\\h*(?:#.*)?");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\h)#.*");

  /** What another code page looks like when it is taken for Windows-1252. */
  private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}{3}|[^\\p{ASCII}\\p{L}]");

  private SettingsFile() {}

  /** The entries in order, with names in lower case and with hyphens for underscores. */
  public static Map<String, String> read(InputStream in, String nameForErrors) throws IOException {
    Map<String, String> entries = new LinkedHashMap<>();
    Text text = Text.read(in, nameForErrors);
    List<String> lines = text.content().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = Text.strip(lines.get(i));
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String where = nameForErrors + ", line " + (i + 1) + ": ";
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        throw new InputException(
            where + "'" + line + "' is not a setting", "write name = value, or start it with #");
      }
      String name = entry.group(1).toLowerCase(Locale.ROOT).replace('_', '-');
      String value = value(entry.group(2));
      if (value.isEmpty()) {
        throw new InputException(where + name + " has no value", "give one, or remove the line");
      }
      if (text.guessed() && GARBLED.matcher(value).find()) {
        throw new InputException(where + "the value's encoding is unknown", "save it as UTF-8");
      }
      if (name.equals(VERSION_NAME) && !value.equals(VERSION)) {
        throw new InputException(
            where + "the format version is " + value + ", and this Unshade reads " + VERSION,
            "use a newer Unshade");
      }
      if (entries.put(name, value) != null) {
        throw new InputException(where + name + " is set a second time", "keep one of the lines");
      }
    }
    entries.remove(VERSION_NAME);
    return entries;
  }

  private static String value(String typed) {
    Matcher quoted = QUOTED.matcher(typed);
    return quoted.matches() ? quoted.group(1) : Text.strip(COMMENT.matcher(typed).replaceFirst(""));
  }
}
