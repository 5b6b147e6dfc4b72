package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.image.Images;

/** Names the files of a search that seem to be scans, in a format that is not read. */
public final class ForeignFiles {
  /** With no extension, or with a number or a UID for one, as scanners name DICOM files. */
  private static final Pattern MAYBE_DICOM =
      Pattern.compile("(?!README$|LICENSE$|CHANGES$)(?:[^.]+|.*\\.\\d+)");

  /** A folder may also hold a DICOMDIR or a note, which come first or last by name. */
  private static final int PROBES = 3;

  private final Source source;
  private final Warnings warnings;
  private final List<List<Location>> unnamed = new ArrayList<>();

  public ForeignFiles(Source source, Warnings warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  /** The files of one folder, but for those whose conversion has one of these stems. */
  void note(List<Location> files, Set<String> converted) {
    for (Location file : files) {
      String name = file.name();
      if (!ScanSearch.isDicomName(name)
          && !Images.isSecondFile(name)
          && !converted.contains(Images.stem(name))) {
        Images.foreignCure(name)
            .ifPresent(
                cure ->
                    warnings.add(
                        "skipped files in a format that is not read (" + cure + ")", file));
      }
    }
    List<Location> candidates =
        files.stream().filter(file -> MAYBE_DICOM.matcher(file.name()).matches()).toList();
    if (!candidates.isEmpty()) {
      unnamed.add(
          IntStream.range(0, PROBES)
              .mapToObj(k -> candidates.get(k * (candidates.size() - 1) / (PROBES - 1)))
              .distinct()
              .toList());
    }
  }

  /** Looks into those whose names say nothing, all folders at once. */
  public void probe() {
    Parallel.mapUnchecked(
            unnamed,
            files -> files.stream().filter(file -> Images.isDicom(source, file)).findFirst())
        .forEach(
            found ->
                found.ifPresent(
                    file ->
                        warnings.add(
                            "skipped folders of DICOM files (convert them to NIfTI with dcm2niix)",
                            file.parent())));
    unnamed.clear();
  }
}
