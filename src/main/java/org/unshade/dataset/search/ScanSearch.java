package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.dicom.DicomNames;
import org.unshade.dataset.dicom.DicomSearch;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapNames;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.image.Images;
import org.unshade.io.store.OutputLayout;

/** Tells the scans in a folder from all else that people keep there. */
public final class ScanSearch {
  private static final Pattern SECOND_HALF = Pattern.compile("(?is).*\\.img(?:\\.gz)?");

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?is).*\\.(?:nrrd|nhdr|mh[ad]|mg[hz]|mnc)(?:\\.gz)?");

  private final Folders folders;
  private final DicomSearch dicom;
  private final Warnings warnings;
  private final @Nullable Location output;
  private final @Nullable Location maskDir;

  /** The output and mask folders are given with links followed. */
  public ScanSearch(
      Folders folders,
      DicomSearch dicom,
      Warnings warnings,
      @Nullable Location output,
      @Nullable Location maskDir) {
    this.dicom = dicom;
    this.folders = folders;
    this.warnings = warnings;
    this.output = output;
    this.maskDir = maskDir;
  }

  /** The scans in and below a folder that the user named. */
  public List<Input> below(Entry root) {
    Location location = root.location();
    List<Location> images = new ArrayList<>();
    List<Location> files = new ArrayList<>();
    for (Entry folder : tree(List.of(root))) {
      List<Location> own = files(folder);
      images.addAll(among(folder, own));
      files.addAll(own);
    }
    return !root.target().equals(output) && folders.holds(location, OutputLayout.STATE)
        ? images.stream()
            .filter(ScanSearch::isCorrected)
            .map(it -> Input.under(location, it))
            .toList()
        : inputs(location, images, files);
  }

  /** The scans among some images, and then the DICOM series among all files, named from a root. */
  List<Input> inputs(Location root, Collection<Location> images, Collection<Location> files) {
    List<Input> series =
        dicom.inputs(
            root,
            files.stream().filter(it -> DicomNames.mayBeDicom(it.name())).toList(),
            images.stream().filter(it -> !isCorrected(it)).toList(),
            false);
    Set<String> names = series.stream().map(Input::stem).collect(Collectors.toSet());
    List<Location> given = images.stream().filter(it -> !isOurs(stem(it), names, true)).toList();
    return Stream.concat(
            withoutMaps(given, root, !series.isEmpty()).stream().map(it -> Input.under(root, it)),
            series.stream())
        .toList();
  }

  /** The scans that a manifest's row names as DICOM: a folder, or one file of a series. */
  public List<Input> namedSeries(Location root, Entry named) {
    List<Location> files =
        named.kind() == Kind.FOLDER
            ? tree(List.of(named)).stream().flatMap(it -> files(it).stream()).toList()
            : List.of(named.location());
    return dicom.inputs(root, files, List.of(), true);
  }

  /** Some folders and those below them that may hold scans. */
  List<Entry> tree(List<Entry> roots) {
    return folders.tree(roots, this::enters, this::isOutput);
  }

  private boolean enters(Location parent, Entry folder) {
    String name = folder.location().name();
    return !folder.target().equals(maskDir)
        && !(OutputLayout.RESERVED.contains(name) && folders.holds(parent, OutputLayout.STATE))
        && BidsDataset.leadsToScans(folders, parent, name);
  }

  boolean isOutput(Entry folder) {
    return folder.target().equals(output) || folders.holds(folder.location(), OutputLayout.STATE);
  }

  /** The images in a folder where DICOM has no place. */
  List<Location> in(Entry folder) {
    List<Location> files = files(folder);
    if (files.stream().anyMatch(it -> DicomNames.isDicom(it.name()))) {
      warnings.add("skipped DICOM files in a BIDS dataset or among masks", folder.location());
    }
    return among(folder, files);
  }

  List<Location> files(Entry folder) {
    List<Location> files = new ArrayList<>();
    for (Entry entry : folders.list(folder.location())) {
      if (entry.kind() == Kind.DANGLING_LINK && !entry.location().name().contains(".")) {
        warnings.add("skipped dangling links, which may be folders", entry.location());
      } else if (entry.kind() != Kind.FOLDER && !Folders.isHidden(entry)) {
        files.add(entry.location());
      }
    }
    return files;
  }

  /** The images among files of one folder: a pair once, and none of ours. */
  List<Location> among(Entry folder, List<Location> files) {
    List<Location> images = new ArrayList<>();
    Set<String> stems = new HashSet<>();
    Set<String> converted = new HashSet<>();
    for (Location file : files) {
      String name = file.name();
      if (Images.isImageName(name)) {
        images.add(file);
      }
      if (Images.isImageName(name) && !SECOND_HALF.matcher(name).matches()) {
        stems.add(Images.stem(name));
        converted.add(OTHER_FORMAT.matcher(name).matches() ? "" : Images.stem(name));
      }
    }
    warnOfForeign(files, stems);
    images.removeIf(
        it -> OTHER_FORMAT.matcher(it.name()).matches() && converted.contains(stem(it)));
    boolean inOutput = output != null && folder.target().isWithin(output);
    images.removeIf(it -> isCopy(it.name(), stems) || isOurs(stem(it), stems, inOutput));
    return images;
  }

  /**
   * Leaves out masks and maps, by their names or their folders' below a root, unless all are such.
   */
  private List<Location> withoutMaps(List<Location> images, Location root, boolean otherScans) {
    Map<Location, String> maps = new LinkedHashMap<>();
    for (Location image : images) {
      if (MapNames.isMap(stem(image)) || MapNames.inMapFolder(image.relativeTo(root))) {
        maps.put(
            image,
            maskDir == null
                ? "skipped files named like masks, labels or fields, or in such a folder"
                : "");
      } else if (MapNames.isUnweighted(stem(image))) {
        maps.put(
            image,
            "skipped quantitative maps and phase images, which have no bias field to remove");
      }
    }
    if (maps.size() == images.size() && !otherScans) {
      return List.copyOf(images);
    }
    maps.forEach(
        (image, warning) -> {
          if (!warning.isEmpty()) {
            warnings.add(warning, image);
          }
        });
    return images.stream().filter(image -> !maps.containsKey(image)).toList();
  }

  /** Of scans in formats that are not read, unless a conversion has one of these stems. */
  private void warnOfForeign(List<Location> files, Set<String> converted) {
    for (Location file : files) {
      String name = file.name();
      if (!DicomNames.isDicom(name)
          && !Images.isSecondFile(name)
          && !converted.contains(Images.stem(name))) {
        Images.foreignCure(name)
            .ifPresent(
                cure ->
                    warnings.add(
                        "skipped files in a format that is not read (" + cure + ")", file));
      }
    }
  }

  public static String stem(Location image) {
    return Images.stem(image.name());
  }

  /** The voxels of a pair whose header is there. */
  private static boolean isCopy(String name, Set<String> stems) {
    return SECOND_HALF.matcher(name).matches() && stems.contains(Images.stem(name));
  }

  /** An output that was written beside its scan. */
  private static boolean isOurs(String stem, Set<String> stems, boolean inOutput) {
    int cut = stem.lastIndexOf('_');
    if (cut < 0 || !stems.contains(stem.substring(0, cut))) {
      return false;
    }
    String kind = stem.substring(cut + 1).toLowerCase(Locale.ROOT);
    return kind.equals(ImageKinds.CORRECTED) || (inOutput && ImageKinds.MAPS.contains(kind));
  }

  private static boolean isCorrected(Location image) {
    String stem = stem(image);
    return stem.endsWith("_" + ImageKinds.CORRECTED) || BidsName.of(stem).isPreprocessed();
  }
}
