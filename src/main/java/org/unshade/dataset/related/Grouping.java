package org.unshade.dataset.related;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.input.BidsScan;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.DixonPart;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapFrames;
import org.unshade.dataset.input.Relations;
import org.unshade.dataset.manifest.ManifestInputs;
import org.unshade.dataset.search.BidsDataset;
import org.unshade.dataset.search.Selector;
import org.unshade.io.Source;
import org.unshade.settings.InputException;

/**
 * Finds the inputs that belong together: the volumes of one acquisition, a subject's visits, and
 * the stations of one scan.
 *
 * @param acquisitionColumn the manifest's column in which the volumes of one acquisition are alike
 * @param subjectColumn the one that names the subject; else that is a word such as sub-01
 * @param fitRatioImages whether UNIT1 gets a bias field
 * @param fitMaps whether quantitative maps are treated like weighted scans
 */
public record Grouping(
    @Nullable String acquisitionColumn,
    boolean longitudinal,
    @Nullable String subjectColumn,
    boolean fitRatioImages,
    boolean fitMaps) {
  /** The suffixes of BIDS's file collections. */
  private static final Set<String> COLLECTIONS =
      Set.of("MEGRE", "MESE", "VFA", "MTS", "MPM", "IRT1", "MP2RAGE");

  private static final Pattern WITHIN_COLLECTION = Pattern.compile("(?:echo|flip|inv|mt|part)-.*");
  private static final Pattern WEIGHTING =
      Pattern.compile("(?i)(?<=^acq-)(?:MTw|PDw|T1w|MTon|MToff)");
  private static final Pattern OF_A_VISIT = Pattern.compile("(?:ses|run)-.*");

  /** The volume with the most signal, and the least contrast, is the best to fit. */
  private static final Comparator<Input> MOST_SIGNAL_FIRST =
      Comparator.comparing(
              (Input it) ->
                  it.bids() != null && it.id().matches("(?i).*_(?:mt-on|acq-MT(?:w|on)).*"))
          .thenComparingLong(it -> -number(it, "inv"))
          .thenComparingLong(it -> number(it, "echo"))
          .thenComparingLong(it -> number(it, "flip"));

  /**
   * The same inputs in the same order, each with its {@link Relations}. It reads the headers of
   * those whose names alone suggest that they belong together.
   */
  public List<Input> relate(Source source, List<Input> inputs) {
    Map<String, Input> related = new LinkedHashMap<>();
    inputs.forEach(input -> related.put(input.id(), withItsKind(input)));
    Map<String, String> leaders = new HashMap<>();
    for (List<Input> volumes : acquisitions(source, inputs, related.values())) {
      Input first = volumes.get(0);
      volumes.stream().skip(1).forEach(it -> leaders.put(it.id(), first.id()));
      related.put(first.id(), first.with(first.relations().leading(addend(volumes))));
    }
    Predicate<Input> hasOwnField =
        it -> !leaders.containsKey(it.id()) && !it.relations().maps().all();
    if (longitudinal) {
      for (List<Input> visits :
          groups(related.values().stream().filter(hasOwnField).toList(), subject(inputs))) {
        visits.stream()
            .skip(1)
            .forEach(it -> related.put(it.id(), it.with(it.relations().after(visits.get(0)))));
      }
    }
    List<List<Input>> scans =
        groups(related.values().stream().filter(hasOwnField).toList(), Stations::key);
    FieldsOfView views = FieldsOfView.read(source, scans.stream().flatMap(List::stream).toList());
    scans.forEach(
        stations -> Stations.linked(stations, views).forEach(it -> related.put(it.id(), it)));
    return related.values().stream()
        .map(
            it ->
                leaders.containsKey(it.id())
                    ? it.with(
                        it.relations()
                            .ledBy(Objects.requireNonNull(related.get(leaders.get(it.id())))))
                    : it)
        .toList();
  }

  /** Marks a quantitative map or a ratio image as such, unless it is to be fitted after all. */
  private Input withItsKind(Input input) {
    MapFrames maps =
        fitMaps
            ? MapFrames.NONE
            : input.isQuantitative() ? MapFrames.ALL : input.relations().maps();
    Relations relations = input.relations().with(maps);
    boolean ratio =
        !fitRatioImages
            && input.contrast().equals("UNIT1")
            && !input.companions().containsKey(Companion.FIELD);
    return input.with(ratio ? relations.asRatioImage() : relations);
  }

  /** Each one's volumes, the one that is fitted first. A map belongs to none. */
  private List<List<Input>> acquisitions(Source source, List<Input> all, Collection<Input> marked) {
    List<Input> weighted = marked.stream().filter(it -> !it.relations().maps().all()).toList();
    List<List<Input>> acquisitions = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (List<Input> volumes : groups(weighted, acquisition(all))) {
      acquisitions.add(volumes.stream().sorted(MOST_SIGNAL_FIRST).toList());
      volumes.forEach(it -> taken.add(it.id()));
    }
    if (acquisitionColumn == null) {
      acquisitions.addAll(
          NamedAcquisitions.among(
              source, weighted.stream().filter(it -> !taken.contains(it.id())).toList()));
    }
    return acquisitions;
  }

  /** Water or fat alone shows only some of the tissue, and their sum all of it. */
  private static @Nullable Input addend(List<Input> volumes) {
    DixonPart first = VolumeName.of(volumes.get(0)).part();
    return volumes.stream()
        .filter(it -> first != null && first.complements(VolumeName.of(it).part()))
        .findFirst()
        .orElse(null);
  }

  private Function<Input, String> acquisition(List<Input> inputs) {
    if (acquisitionColumn != null) {
      Function<Input, String> cell = cell(inputs, acquisitionColumn, "--acquisition-column");
      return input ->
          cell.apply(input).isEmpty() ? "" : cell.apply(input) + "\n" + input.relations().channel();
    }
    return input -> {
      BidsScan scan = input.bids();
      if (scan == null) {
        return "";
      }
      BidsName name = scan.name();
      boolean collection = COLLECTIONS.contains(input.contrast());
      Stream<String> common =
          name.entities().stream()
              .filter(
                  it ->
                      collection
                          ? !WITHIN_COLLECTION.matcher(it).matches()
                          : !it.startsWith("echo-"))
              .map(it -> collection ? WEIGHTING.matcher(it).replaceFirst("") : it);
      return input.image().parent() + "/" + common.toList() + name.suffix();
    };
  }

  private Function<Input, String> subject(List<Input> inputs) {
    Function<Input, String> named =
        subjectColumn != null
            ? cell(inputs, subjectColumn, "--subject-column")
            : input -> Selector.entity(input, BidsDataset.SUBJECT);
    if (inputs.stream().map(named).allMatch(String::isEmpty)) {
      throw new InputException(
          "--longitudinal cannot tell the scans' subjects",
          "list them in a manifest, and give --subject-column");
    }
    return input -> {
      BidsScan scan = input.bids();
      String protocol =
          scan == null
              ? ""
              : scan.root()
                  + scan.name().entities().stream()
                      .filter(it -> !OF_A_VISIT.matcher(it).matches())
                      .toList()
                      .toString();
      return named.apply(input).isEmpty()
          ? ""
          : named.apply(input) + "\n" + input.contrast() + "\n" + protocol;
    };
  }

  private static Function<Input, String> cell(List<Input> inputs, String typed, String flag) {
    String column =
        ManifestInputs.column(
            inputs.stream().flatMap(it -> it.columns().keySet().stream()).distinct().toList(),
            typed,
            flag);
    return input ->
        Optional.ofNullable(input.columns().get(column))
            .filter(cell -> !ManifestInputs.isBlank(cell))
            .orElse("");
  }

  /** Those of two or more inputs that have one key, which is not empty. */
  private static List<List<Input>> groups(Collection<Input> inputs, Function<Input, String> key) {
    Map<String, List<Input>> groups = inputs.stream().collect(Collectors.groupingBy(key));
    groups.remove("");
    return groups.values().stream().filter(group -> group.size() > 1).toList();
  }

  private static long number(Input input, String entity) {
    BidsScan scan = input.bids();
    return scan == null
        ? 0
        : scan.name()
            .label(entity)
            .filter(it -> it.matches("\\d{1,9}"))
            .map(Long::parseLong)
            .orElse(0L);
  }
}
