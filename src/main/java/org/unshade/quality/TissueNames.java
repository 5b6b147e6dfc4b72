package org.unshade.quality;

import java.util.List;

/** What the two measured tissues are called. Only a brain has white and grey matter. */
public record TissueNames(String white, String grey) {
  public static final TissueNames BRAIN = new TissueNames("white matter", "grey matter");
  public static final TissueNames OTHER = new TissueNames("tissue A", "tissue B");

  /** Those of a brain if every scan that was done is known to show one. */
  public static TissueNames of(List<MetricsRow> rows) {
    List<MetricsRow> done = rows.stream().filter(MetricsRow::isDone).toList();
    return !done.isEmpty() && done.stream().allMatch(row -> row.metrics().remarks().brain())
        ? BRAIN
        : OTHER;
  }

  /** Puts the names for {white} and {grey}, and begins with a capital. */
  String fill(String text) {
    String named = text.replace("{white}", white).replace("{grey}", grey);
    return Character.toUpperCase(named.charAt(0)) + named.substring(1);
  }
}
