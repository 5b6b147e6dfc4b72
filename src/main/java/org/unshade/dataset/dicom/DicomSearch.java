package org.unshade.dataset.dicom;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomSeries;
import org.unshade.io.image.dicom.Patient;
import org.unshade.settings.InputException;

/** Makes an input of each DICOM series that is a scan, from the files' headers alone. */
public final class DicomSearch {
  private final Source source;
  private final Warnings warnings;
  private final Function<Location, Collection<Entry>> listing;
  private final BiConsumer<Location, InputException> unlisted;
  private final Map<Location, DicomFolder> folders = new HashMap<>();
  private int skipped;

  /**
   * A search that reads each folder once.
   *
   * @param listing gives the files of a folder
   * @param unlisted hears of a folder whose files the storage has failed on
   */
  public DicomSearch(
      Source source,
      Warnings warnings,
      Function<Location, Collection<Entry>> listing,
      BiConsumer<Location, InputException> unlisted) {
    this.source = source;
    this.warnings = warnings;
    this.listing = listing;
    this.unlisted = unlisted;
  }

  /** How many stacks have been left out so far. */
  public int skipped() {
    return skipped;
  }

  /** Whether a file is DICOM, if only a damaged one. */
  public boolean isDicom(Entry entry) {
    if (entry.kind() == Source.Kind.FOLDER || !DicomNames.mayBeDicom(entry)) {
      return false;
    }
    Location file = entry.location();
    read(List.of(file));
    DicomFolder folder = folders.get(file.parent());
    return folder != null
        && folder.holdsDicom()
        && (folder.faults().containsKey(file)
            || folder.stacks().stream().anyMatch(it -> it.files().contains(file)));
  }

  /**
   * The whole series that any of these files belong to, named by their paths from a root.
   *
   * @param converted images that were found with them, and may have been made from them
   * @param named whether the user has named them, so that a description is no reason to skip all
   */
  public List<Input> inputs(
      Location root, Collection<Location> files, Collection<Location> converted, boolean named) {
    read(files);
    Set<Location> chosen = Set.copyOf(files);
    List<SliceStack> stacks = new ArrayList<>();
    List<Input> damaged = new ArrayList<>();
    for (Location location : files.stream().map(Location::parent).distinct().toList()) {
      DicomFolder folder = folders.getOrDefault(location, new DicomFolder());
      InputException storageFault = folder.storageFault();
      List<Location> unread = folder.faults().keySet().stream().filter(chosen::contains).toList();
      if (storageFault != null) {
        unlisted.accept(location, storageFault);
      } else if (!folder.holdsDicom()) {
        unread.forEach(file -> warnings.add("skipped files that cannot be read", file));
      } else {
        stacks.addAll(folder.stacks());
        unread.stream().limit(1).forEach(file -> damaged.add(damaged(root, file, folder)));
      }
    }
    List<Input> inputs = scans(root, joined(stacks), chosen, converted, named);
    inputs.addAll(damaged);
    return inputs;
  }

  private void read(Collection<Location> files) {
    List<Entry> unread = new ArrayList<>();
    for (Location folder : files.stream().map(Location::parent).distinct().toList()) {
      if (folders.putIfAbsent(folder, new DicomFolder()) == null) {
        listing.apply(folder).stream().filter(DicomNames::mayBeDicom).forEach(unread::add);
      }
    }
    DicomFolder.read(source, unread, folders);
  }

  /** Discs and archives may spread one series over several folders. */
  private static List<SliceStack> joined(List<SliceStack> pieces) {
    Map<SliceStack.Key, List<SliceStack>> byKey = new LinkedHashMap<>();
    for (SliceStack piece : pieces) {
      List<SliceStack> alike = byKey.computeIfAbsent(piece.key, key -> new ArrayList<>());
      SliceStack whole =
          alike.stream().filter(it -> it.isContinuedBy(piece)).findFirst().orElse(null);
      if (whole == null) {
        whole = new SliceStack(piece.header);
        alike.add(whole);
      }
      whole.addAll(piece);
    }
    return byKey.values().stream().flatMap(List::stream).toList();
  }

  private List<Input> scans(
      Location root,
      List<SliceStack> stacks,
      Set<Location> chosen,
      Collection<Location> converted,
      boolean named) {
    EarlierConversions earlier =
        new EarlierConversions(source, stacks.isEmpty() ? List.of() : converted);
    Map<String, List<SliceStack>> byName =
        stacks.stream()
            .collect(
                Collectors.groupingBy(
                    it -> SeriesNames.of(it.key.series()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    byName.values().removeIf(all -> all.stream().allMatch(it -> !isChosen(it, chosen)));
    boolean trusted = named && byName.size() == 1;
    List<Input> inputs = new ArrayList<>();
    byName.forEach(
        (name, all) -> {
          List<SliceStack> kept = withoutSkipped(name, all, trusted, earlier);
          Map<SliceStack, String> names = SeriesNames.distinct(name, kept);
          kept.stream()
              .filter(stack -> isChosen(stack, chosen))
              .forEach(
                  it -> inputs.add(input(root, it, Objects.requireNonNull(names.get(it)), kept)));
        });
    inputs.sort(Comparator.comparing(Input::id));
    return inputs;
  }

  /** The stacks of one series that are scans. Each kind of the others gets one warning. */
  private List<SliceStack> withoutSkipped(
      String name, List<SliceStack> series, boolean trusted, EarlierConversions earlier) {
    List<SliceStack> kept = new ArrayList<>();
    Map<String, Location> reasons = new LinkedHashMap<>();
    for (SliceStack stack : series) {
      Optional<SkippedKind> kind = kind(stack, series, trusted);
      if (kind.isEmpty() && !earlier.include(stack)) {
        kept.add(stack);
      } else {
        skipped++;
        reasons.putIfAbsent(
            kind.map(it -> it.plural).orElse("series that are among the images already"),
            stack.folder().child(name));
      }
    }
    reasons.forEach(
        (reason, place) ->
            warnings.add("skipped DICOM " + reason, (kept.isEmpty() ? "" : "part of ") + place));
    return kept;
  }

  private static boolean isChosen(SliceStack stack, Set<Location> chosen) {
    return stack.files().stream().anyMatch(chosen::contains);
  }

  /** A lone slice across the other images of its series shows where those were planned. */
  private static Optional<SkippedKind> kind(
      SliceStack stack, List<SliceStack> series, boolean trusted) {
    boolean across =
        stack.isOneSlice() && series.stream().anyMatch(it -> !it.isOrientedLike(stack.header));
    return Optional.ofNullable(stack.key.skipped())
        .or(() -> across ? Optional.of(SkippedKind.LOCALIZER) : Optional.empty())
        .or(
            () ->
                SkippedKind.byDescription(stack.key.series().description())
                    .filter(kind -> !trusted));
  }

  private static Input input(
      Location root, SliceStack stack, String name, List<SliceStack> others) {
    boolean sharesFiles =
        others.stream()
            .anyMatch(it -> !it.equals(stack) && !Collections.disjoint(it.files(), stack.files()));
    Patient patient = stack.key.series().patient();
    Double echoTime = sharesFiles ? stack.key.echo().time() : null;
    String site =
        Stream.of(Attribute.INSTITUTION, Attribute.STATION)
            .map(stack.header::text)
            .filter(it -> !it.isEmpty() && !patient.isNamedIn(it))
            .findFirst()
            .orElse("");
    return Input.of(
        stack.folder().child(name).relativeTo(root),
        new DicomSeries(name, List.copyOf(stack.files()), echoTime, patient, null),
        site,
        SeriesContrast.of(stack.header));
  }

  /** One input that fails, for all such files of a folder. */
  private static Input damaged(Location root, Location file, DicomFolder folder) {
    int more = folder.faults().size() - 1;
    String fault =
        Objects.requireNonNull(folder.faults().get(file)).getMessage()
            + (more > 0 ? " (" + more + " more files of its folder cannot be read either)" : "");
    return Input.of(
        Images.stem(file.relativeTo(root)),
        new DicomSeries(Images.stem(file.name()), List.of(file), null, Patient.UNKNOWN, fault),
        "",
        "");
  }
}
