package org.unshade.dataset.related;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unshade.dataset.input.Input;

/** Links the stations of one scan, as of a spine or a whole body, through their overlaps. */
final class Stations {
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?<![a-z])(?:chunk|station)[_-]?(\\d{1,9})");

  private Stations() {}

  /** Alike for the stations of one scan, and empty for an input that is named like none. */
  static String key(Input input) {
    Matcher number = NUMBER.matcher(input.stem());
    return number.find()
        ? input.image().parent()
            + "/"
            + number.replaceFirst("")
            + "\n"
            + input.relations().channel()
        : "";
  }

  /**
   * The stations that overlap another. Each names one that is a step nearer to the lowest-numbered
   * station that it is joined to.
   */
  static List<Input> linked(List<Input> stations, FieldsOfView views) {
    List<Input> left = new ArrayList<>(stations);
    left.sort(Comparator.comparingInt(Stations::number));
    List<Input> linked = new ArrayList<>();
    while (!left.isEmpty()) {
      Input first = left.remove(0);
      List<Input> joined = new ArrayList<>(List.of(first.with(first.relations().beside(null))));
      for (int next = 0; next < joined.size(); next++) {
        Input reached = joined.get(next);
        List<Input> neighbours = left.stream().filter(it -> views.overlap(reached, it)).toList();
        left.removeAll(neighbours);
        neighbours.forEach(it -> joined.add(it.with(it.relations().beside(reached))));
      }
      linked.addAll(joined.size() > 1 ? joined : List.of());
    }
    return linked;
  }

  private static int number(Input station) {
    return Integer.parseInt(
        NUMBER.matcher(station.stem()).results().findFirst().orElseThrow().group(1));
  }
}
