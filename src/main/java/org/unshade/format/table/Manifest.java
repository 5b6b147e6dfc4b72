package org.unshade.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a manifest, as CSV in UTF-8. */
public final class Manifest {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;|\t\r\n]");

  private Manifest() {}

  /** Leaves the stream open. */
  public static void write(OutputStream out, List<String> header, List<List<String>> rows)
      throws IOException {
    out.write(line(header));
    for (List<String> row : rows) {
      out.write(line(row));
    }
  }

  private static byte[] line(List<String> cells) {
    return cells.stream()
        .map(it -> NEEDS_QUOTES.matcher(it).find() ? '"' + it.replace("\"", "\"\"") + '"' : it)
        .collect(Collectors.joining(",", "", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }
}
