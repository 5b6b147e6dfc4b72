package org.unshade.dataset.dicom;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.unshade.dataset.input.DixonPart;
import org.unshade.io.Digest;
import org.unshade.io.Location;

/**
 * Names stacks as {@code study<digest>_<number>_<description>[_s<stack>][_<part>][_e<echo>]}. The
 * words for parts and echoes are those by which files are grouped into acquisitions.
 */
final class SeriesNames {
  private static final int DIGEST_LENGTH = 8;

  /** As long as DICOM lets a description be. */
  private static final int LONGEST_DESCRIPTION = 64;

  private static final Comparator<SliceStack.Echo> EARLIEST_FIRST =
      Comparator.comparingDouble(SliceStack.Echo::time)
          .thenComparingDouble(SliceStack.Echo::number);

  private SeriesNames() {}

  static String of(SliceStack.Listed series) {
    String study =
        series.studyUid() + "\n" + series.patient().id() + "\n" + series.patient().name();
    String description =
        series
            .patient()
            .redact(series.description(), " ")
            .replace("*", "star")
            .replaceAll("[^A-Za-z0-9+-]+", " ")
            .strip()
            .replace(' ', '_');
    return "study"
        + Digest.of(study).substring(0, DIGEST_LENGTH)
        + "_"
        + (long) series.number()
        + (description.isEmpty() ? "" : "_")
        + description.substring(0, Math.min(LONGEST_DESCRIPTION, description.length()));
  }

  /** For stacks that have one name by {@link #of}. No two in one folder get the same. */
  static Map<SliceStack, String> distinct(String name, List<SliceStack> stacks) {
    boolean severalParts = stacks.stream().map(it -> it.key.part()).distinct().count() > 1;
    Map<SliceStack, String> endings = new HashMap<>();
    for (SliceStack stack : stacks) {
      DixonPart part = stack.key.part();
      List<SliceStack.Echo> echoes =
          stacks.stream()
              .filter(it -> it.key.part() == part)
              .map(it -> it.key.echo())
              .distinct()
              .sorted(EARLIEST_FIRST)
              .toList();
      endings.put(
          stack,
          (severalParts && part != null ? "_" + part.name().toLowerCase(Locale.ROOT) : "")
              + (echoes.size() > 1 ? "_e" + (echoes.indexOf(stack.key.echo()) + 1) : ""));
    }
    Map<SliceStack, Location> folders = new HashMap<>();
    stacks.forEach(stack -> folders.put(stack, stack.folder()));
    Map<SliceStack, String> names = new HashMap<>();
    for (SliceStack stack : stacks) {
      List<SliceStack> alike =
          stacks.stream()
              .filter(it -> Objects.equals(endings.get(it), endings.get(stack)))
              .filter(it -> Objects.equals(folders.get(it), folders.get(stack)))
              .toList();
      String number = alike.size() > 1 ? "_s" + (alike.indexOf(stack) + 1) : "";
      names.put(stack, name + number + endings.get(stack));
    }
    return names;
  }
}
