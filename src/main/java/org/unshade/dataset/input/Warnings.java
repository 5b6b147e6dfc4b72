package org.unshade.dataset.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers warnings into one line for each kind, so that a large cohort does not bury them. */
public final class Warnings {
  private static final int EXAMPLES = 3;

  private final Map<String, List<String>> cases = new LinkedHashMap<>();

  public void add(String kind, Object example) {
    cases.computeIfAbsent(kind, first -> new ArrayList<>()).add(example.toString());
  }

  public List<String> lines() {
    return cases.entrySet().stream().map(it -> it.getKey() + ": " + some(it.getValue())).toList();
  }

  /** The first few items, and a count of the rest. */
  public static String some(List<String> items) {
    int shown = Math.min(EXAMPLES, items.size());
    return String.join(", ", items.subList(0, shown))
        + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
  }
}
