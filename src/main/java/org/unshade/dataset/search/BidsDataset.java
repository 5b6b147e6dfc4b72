package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.bids.Metadata;
import org.unshade.dataset.input.BidsScan;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapNames;
import org.unshade.dataset.input.Relations;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Sources;
import org.unshade.io.table.TextTable;
import org.unshade.settings.InputException;

/** Finds the anatomical scans of a BIDS dataset, with their sites and sidecars. */
public final class BidsDataset {
  public static final String DESCRIPTION = "dataset_description.json";
  public static final String SUBJECT = "sub-";

  private static final String PARTICIPANTS = "participants.tsv";
  private static final String JSON = ".json";
  private static final Set<String> UNKNOWN_SITES = Set.of("", "-", "unknown", "NA");

  /** The participant, then the columns that may name a site, the best first. */
  private static final List<String> COLUMNS =
      List.of(
          "participant_id site site_id site_name center centre institution_id institution"
              .split(" ", -1));

  private final Source source;
  private final Folders folders;
  private final Warnings warnings;
  private final Entry root;
  private final Map<Location, List<Location>> jsonFiles = new HashMap<>();

  public BidsDataset(Source source, Folders folders, Warnings warnings, Entry root) {
    this.source = source;
    this.folders = folders;
    this.warnings = warnings;
    this.root = root;
  }

  /** False for a folder that BIDS keeps for something other than raw anatomical scans. */
  static boolean leadsToScans(Folders folders, Location parent, String name) {
    return name.startsWith(SUBJECT) || !folders.holds(parent, DESCRIPTION);
  }

  /**
   * The scans of the chosen participants.
   *
   * @param link the dataset's name in the derivative
   * @param chosen tests a folder's name, such as sub-01
   */
  public List<Input> inputs(ScanSearch search, String link, Predicate<String> chosen) {
    Map<String, String> sites = sites();
    List<Input> inputs = new ArrayList<>();
    for (Entry folder :
        folders.tree(
            List.of(root), (parent, child) -> enters(parent, child, chosen), folder -> false)) {
      if (!folder.equals(root) && folder.location().name().equals("anat")) {
        for (Location image : search.in(folder)) {
          if (isWeightedScan(image)) {
            inputs.add(input(image, link, sites));
          }
        }
      }
    }
    return withInstitutions(inputs);
  }

  /** Scans that participants.tsv gives no site take the institution in their sidecars. */
  private List<Input> withInstitutions(List<Input> inputs) {
    Set<String> faults = new ConcurrentSkipListSet<>();
    List<Input> placed =
        Parallel.mapUnchecked(
            inputs,
            input ->
                input.site().isEmpty()
                    ? input.withSite(
                        Metadata.read(
                                source,
                                Objects.requireNonNull(input.bids()).sidecars(),
                                fault -> faults.add(String.valueOf(fault.getMessage())))
                            .institution())
                    : input);
    faults.forEach(fault -> warnings.add("skipped sidecars", fault));
    return placed;
  }

  private boolean enters(Location parent, Entry folder, Predicate<String> chosen) {
    String name = folder.location().name();
    return parent.equals(root.location())
        ? name.startsWith(SUBJECT) && chosen.test(name)
        : name.startsWith("ses-") || name.equals("anat");
  }

  private boolean isWeightedScan(Location image) {
    String stem = ScanSearch.stem(image);
    BidsName name = BidsName.of(stem);
    boolean weighted =
        Contrasts.isWeighted(name.suffix()) && name.label("part").orElse("mag").equals("mag");
    if (!weighted && !MapNames.isMap(stem)) {
      warnings.add("skipped images that are not weighted magnitude scans", image.name());
    }
    return weighted;
  }

  private Input input(Location image, String link, Map<String, String> sites) {
    String path = image.relativeTo(root.location());
    BidsName name = BidsName.of(ScanSearch.stem(image));
    List<Location> sidecars = sidecars(image.parent(), name);
    String site = sites.getOrDefault(path.substring(0, path.indexOf('/')), "");
    String id = Input.under(root.location(), image).id();
    BidsScan scan = new BidsScan(link, root.location(), path, sidecars);
    return new Input(
        id,
        image,
        Map.of(),
        site,
        Contrasts.normalize(name.suffix()),
        "",
        Map.of(),
        scan,
        Relations.NONE,
        Map.of());
  }

  /** By the principle of inheritance: those from the root down to the scan's own folder. */
  private List<Location> sidecars(Location folder, BidsName scan) {
    List<Location> found =
        folder.equals(root.location()) ? new ArrayList<>() : sidecars(folder.parent(), scan);
    for (Location file : jsonFiles.computeIfAbsent(folder, this::jsonFiles)) {
      String name = file.name();
      if (BidsName.of(name.substring(0, name.length() - JSON.length())).appliesTo(scan)) {
        found.add(file);
      }
    }
    return found;
  }

  private List<Location> jsonFiles(Location folder) {
    return folders.list(folder).stream()
        .map(Entry::location)
        .filter(file -> file.name().endsWith(JSON))
        .sorted(Comparator.comparingInt(file -> file.name().length()))
        .toList();
  }

  /** Sites by the names of participants' folders. */
  private Map<String, String> sites() {
    Map<String, String> sites = new HashMap<>();
    if (!folders.holds(root.location(), PARTICIPANTS)) {
      return sites;
    }
    Location file = root.location().child(PARTICIPANTS);
    try {
      for (TextTable.Row row :
          TextTable.read(Sources.text(source, file), file.toString(), COLUMNS)) {
        COLUMNS.stream()
            .skip(1)
            .map(row::get)
            .filter(site -> !UNKNOWN_SITES.contains(site))
            .findFirst()
            .ifPresent(site -> sites.put(folderName(row.get(COLUMNS.get(0))), site));
      }
    } catch (InputException fault) {
      warnings.add("sites are taken from the sidecars", String.valueOf(fault.getMessage()));
    }
    return sites;
  }

  /** A participant's label with its prefix. */
  public static String folderName(String label) {
    return label.startsWith(SUBJECT) ? label : SUBJECT + label;
  }
}
