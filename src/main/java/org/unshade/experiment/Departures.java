package org.unshade.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unshade.settings.InputException;

/** Reads a method's departures from its paper out of its page in the docs. */
final class Departures {
  private static final String HEADING = "## Departures from the paper";

  private Departures() {}

  /** One entry for each bullet or paragraph of the section, with links reduced to their text. */
  static List<String> read(Path file) throws IOException {
    List<String> section =
        Files.readAllLines(file).stream()
            .dropWhile(line -> !line.equals(HEADING))
            .skip(1)
            .takeWhile(line -> !line.startsWith("## "))
            .toList();
    List<String> entries = new ArrayList<>();
    for (String entry : String.join("\n", section).split("(?m)^- |\n\n", -1)) {
      if (!entry.isBlank()) {
        entries.add(
            entry.strip().replaceAll("\\s+", " ").replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1"));
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(file + " has nothing under '" + HEADING + "'", "restore the file");
    }
    return entries;
  }
}
