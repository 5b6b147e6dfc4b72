package org.unshade.dataset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.bids.BidsName;
import org.unshade.io.image.Images;
import org.unshade.io.store.OutputLayout;

/** Tells the scans in a folder from all else that people keep there. */
final class ScanSearch {
  /** The folders of an output that hold no scans. */
  static final Set<String> RESERVED =
      Set.of(OutputLayout.TABLES, OutputLayout.PREVIEWS, OutputLayout.STATE);

  private static final Pattern SECOND_HALF = Pattern.compile("(?is).*\\.img(?:\\.gz)?");
  private static final Pattern DICOM = Pattern.compile("(?is).*\\.(?:dcm|ima)");

  private final Folders folders;
  private final Warnings warnings;
  private final @Nullable Location output;
  private final @Nullable Location maskDir;

  /** The output and mask folders are given with links followed. */
  ScanSearch(
      Folders folders, Warnings warnings, @Nullable Location output, @Nullable Location maskDir) {
    this.folders = folders;
    this.warnings = warnings;
    this.output = output;
    this.maskDir = maskDir;
  }

  /** The scans in and below a folder that the user named. */
  List<Location> below(Entry root) {
    boolean earlierOutput =
        !root.target().equals(output) && folders.holds(root.location(), OutputLayout.STATE);
    List<Location> images = new ArrayList<>();
    for (Entry folder : tree(List.of(root))) {
      images.addAll(in(folder));
    }
    return earlierOutput
        ? images.stream().filter(ScanSearch::isCorrected).toList()
        : withoutMaps(images);
  }

  /** Some folders and those below them that may hold scans. */
  List<Entry> tree(List<Entry> roots) {
    return folders.tree(roots, this::enters, this::isOutput);
  }

  private boolean enters(Location parent, Entry folder) {
    String name = folder.location().name();
    return !folder.target().equals(maskDir)
        && !(RESERVED.contains(name) && folders.holds(parent, OutputLayout.STATE))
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
    for (Location file : files) {
      String name = file.name();
      if (Images.isImageName(name) || Images.isForeignName(name)) {
        images.add(file);
      }
      if (Images.isImageName(name) && !SECOND_HALF.matcher(name).matches()) {
        stems.add(Images.stem(name));
      }
    }
    List<Location> series =
        images.stream().filter(it -> DICOM.matcher(it.name()).matches()).toList();
    images.removeAll(new HashSet<>(series.subList(Math.min(1, series.size()), series.size())));
    boolean inOutput = output != null && folder.target().isWithin(output);
    images.removeIf(it -> isCopy(it.name(), stems) || isOurs(stem(it), stems, inOutput));
    return images;
  }

  /** Leaves out what is named like a mask, unless nothing else is there. */
  List<Location> withoutMaps(Collection<Location> images) {
    List<Location> scans = images.stream().filter(it -> !MapNames.isMap(stem(it))).toList();
    if (scans.isEmpty()) {
      return List.copyOf(images);
    }
    for (Location image : images) {
      if (maskDir == null && MapNames.isMap(stem(image))) {
        warnings.add("skipped files named like masks, labels or fields", image);
      }
    }
    return scans;
  }

  static String stem(Location image) {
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
