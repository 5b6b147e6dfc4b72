package org.unshade.dataset.related;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.DixonPart;
import org.unshade.dataset.input.Input;
import org.unshade.io.Source;

/**
 * Finds acquisitions by their files' names: Dixon's parts, and dcm2niix's echoes. A name is weak
 * evidence, so the volumes must also lie on one grid.
 */
final class NamedAcquisitions {
  private static final Pattern FIRST_NUMBER = Pattern.compile("(?<![^_/ -])(\\d{1,9})(?![^_/ -])");
  private static final Pattern LAST_NUMBER = Pattern.compile("(?s).*" + FIRST_NUMBER.pattern());
  private static final Pattern OTHER_LETTER =
      Pattern.compile("(?<=^|[_. -])[A-EG-VX-Za-eg-vx-z](?=$|[_. -])");

  /** Higher numbers alone, as in mouse_e14 and mouse_e16, are more likely days. */
  private static final int LATEST_FIRST_ECHO = 2;

  private static final Comparator<VolumeName> BEST_FIRST =
      Comparator.comparing(VolumeName::part, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparingInt(VolumeName::echo);

  private final Source source;
  private final Set<VolumeName> left = new LinkedHashSet<>();
  private final List<List<Input>> found = new ArrayList<>();

  /**
   * The names, with a star for the letter, of files such as patient_A: there F and W are no parts.
   */
  private final Set<String> lettered = new HashSet<>();

  private NamedAcquisitions(Source source, List<Input> inputs) {
    this.source = source;
    for (Input input : inputs) {
      left.add(VolumeName.of(input));
      String stem = input.stem();
      OTHER_LETTER
          .matcher(stem)
          .results()
          .forEach(
              it ->
                  lettered.add(
                      input.image().parent().name()
                          + "/"
                          + stem.substring(0, it.start())
                          + "*"
                          + stem.substring(it.end())));
    }
  }

  /** Each acquisition's volumes, the best to fit first. */
  static List<List<Input>> among(Source source, List<Input> inputs) {
    NamedAcquisitions search = new NamedAcquisitions(source, inputs);
    search.take(search.left.stream().map(name -> new Member(name, name.rest(), 0)).toList());
    // A scanner stores each Dixon part as a series with a number of its own.
    for (Pattern number : List.of(LAST_NUMBER, FIRST_NUMBER)) {
      search.take(
          search.left.stream()
              .filter(name -> name.part() != null && name.namesDixonProtocol())
              .flatMap(name -> Member.numbered(name, number).stream())
              .toList());
    }
    return search.found;
  }

  /** A volume that may belong with those of the same pattern. */
  private record Member(VolumeName name, String pattern, int series) {
    static Optional<Member> numbered(VolumeName name, Pattern number) {
      Matcher series = number.matcher(name.rest());
      if (!series.find()) {
        return Optional.empty();
      }
      String digits = series.group(1);
      String pattern =
          FIRST_NUMBER
              .matcher(name.rest())
              .replaceAll(it -> it.group().equals(digits) ? "#" : it.group());
      return Optional.of(new Member(name, pattern, Integer.parseInt(digits)));
    }

    /** Volumes that are given different fields stay apart. */
    String key() {
      return name.place() + "\n" + pattern + "\n" + name.input().companions().get(Companion.FIELD);
    }
  }

  private void take(List<Member> members) {
    List<List<VolumeName>> candidates =
        members.stream()
            .sorted(Comparator.comparingInt(Member::series))
            .collect(
                Collectors.groupingBy(
                    Member::key, Collectors.mapping(Member::name, Collectors.toList())))
            .values()
            .stream()
            .filter(this::isAcquisition)
            .toList();
    FieldsOfView views =
        FieldsOfView.read(
            source, candidates.stream().flatMap(List::stream).map(VolumeName::input).toList());
    for (List<VolumeName> candidate : candidates) {
      for (List<VolumeName> volumes : split(candidate, views)) {
        if (isAcquisition(volumes)) {
          found.add(volumes.stream().sorted(BEST_FIRST).map(VolumeName::input).toList());
          volumes.forEach(left::remove);
        }
      }
    }
  }

  /** A volume joins the latest group on its grid, unless that has its part and echo already. */
  private static List<List<VolumeName>> split(List<VolumeName> volumes, FieldsOfView views) {
    Deque<List<VolumeName>> groups = new ArrayDeque<>();
    for (VolumeName volume : volumes) {
      groups.stream()
          .filter(group -> group.stream().noneMatch(it -> views.differ(it.input(), volume.input())))
          .findFirst()
          .filter(group -> group.stream().allMatch(it -> BEST_FIRST.compare(it, volume) != 0))
          .ifPresentOrElse(
              group -> group.add(volume), () -> groups.push(new ArrayList<>(List.of(volume))));
    }
    return List.copyOf(groups);
  }

  private boolean isAcquisition(List<VolumeName> volumes) {
    Set<DixonPart> parts = EnumSet.noneOf(DixonPart.class);
    volumes.stream().map(VolumeName::part).filter(Objects::nonNull).forEach(parts::add);
    if (parts.size() < 2) {
      return volumes.stream().map(VolumeName::echo).distinct().count() > 1
          && volumes.stream().anyMatch(it -> it.echo() > 0 && it.echo() <= LATEST_FIRST_ECHO);
    }
    VolumeName any = volumes.get(0);
    boolean waterAndFat =
        parts.containsAll(Set.of(DixonPart.WATER, DixonPart.FAT)) && !lettered.contains(any.rest());
    boolean bothPhases =
        parts.containsAll(Set.of(DixonPart.IN_PHASE, DixonPart.OPPOSED))
            && volumes.stream().noneMatch(it -> it.word().equalsIgnoreCase("out"));
    return any.namesDixonProtocol() || waterAndFat || bothPhases;
  }
}
