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
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.input.ImageKinds;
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
  private static final Pattern DICOM = Pattern.compile("(?is).*\\.(?:dcm|ima)");

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?is).*\\.(?:nrrd|nhdr|mh[ad]|mg[hz]|mnc)(?:\\.gz)?");

  private final Folders folders;
  private final ForeignFiles foreign;
  private final Warnings warnings;
  private final @Nullable Location output;
  private final @Nullable Location maskDir;

  /** The output and mask folders are given with links followed. */
  public ScanSearch(
      Folders folders,
      ForeignFiles foreign,
      Warnings warnings,
      @Nullable Location output,
      @Nullable Location maskDir) {
    this.foreign = foreign;
    this.folders = folders;
    this.warnings = warnings;
    this.output = output;
    this.maskDir = maskDir;
  }

  /** The scans in and below a folder that the user named. */
  public List<Location> below(Entry root) {
    boolean earlierOutput =
        !root.target().equals(output) && folders.holds(root.location(), OutputLayout.STATE);
    List<Location> images = new ArrayList<>();
    for (Entry folder : tree(List.of(root))) {
      images.addAll(in(folder));
    }
    return earlierOutput
        ? images.stream().filter(ScanSearch::isCorrected).toList()
        : withoutMaps(images, root.location());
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

  /** The images in a folder itself. */
  List<Location> in(Entry folder) {
    List<Location> files = new ArrayList<>();
    for (Entry entry : folders.list(folder.location())) {
      if (entry.kind() == Kind.DANGLING_LINK && !entry.location().name().contains(".")) {
        warnings.add("skipped dangling links, which may be folders", entry.location());
      } else if (entry.kind() != Kind.FOLDER && !Folders.isHidden(entry)) {
        files.add(entry.location());
      }
    }
    return among(folder, files);
  }

  /** The images among files of one folder: a pair or a DICOM series once, and none of ours. */
  List<Location> among(Entry folder, List<Location> files) {
    List<Location> images = new ArrayList<>();
    Set<String> stems = new HashSet<>();
    Set<String> converted = new HashSet<>();
    for (Location file : files) {
      String name = file.name();
      if (Images.isImageName(name) || isDicomName(name)) {
        images.add(file);
      }
      if (Images.isImageName(name) && !SECOND_HALF.matcher(name).matches()) {
        stems.add(Images.stem(name));
        converted.add(OTHER_FORMAT.matcher(name).matches() ? "" : Images.stem(name));
      }
    }
    foreign.note(files, stems);
    List<Location> series = images.stream().filter(it -> isDicomName(it.name())).toList();
    images.removeAll(new HashSet<>(series.subList(Math.min(1, series.size()), series.size())));
    images.removeIf(
        it -> OTHER_FORMAT.matcher(it.name()).matches() && converted.contains(stem(it)));
    boolean inOutput = output != null && folder.target().isWithin(output);
    images.removeIf(it -> isCopy(it.name(), stems) || isOurs(stem(it), stems, inOutput));
    return images;
  }

  /**
   * Leaves out masks and maps, by their names or their folders' below a root, unless all are such.
   */
  List<Location> withoutMaps(Collection<Location> images, Location root) {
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
    if (maps.size() == images.size()) {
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

  static boolean isDicomName(String name) {
    return DICOM.matcher(name).matches();
  }

  public static String stem(Location image) {
    return Images.stem(image.name());
  }

  /** The voxels of a pair whose header is there, or a foreign file that has been converted. */
  private static boolean isCopy(String name, Set<String> stems) {
    boolean secondary = Images.isForeignName(name) || SECOND_HALF.matcher(name).matches();
    return secondary && stems.contains(Images.stem(name));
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
