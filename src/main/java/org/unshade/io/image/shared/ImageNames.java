package org.unshade.io.image.shared;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.settings.InputException;

/** What the ending of a file's name says, in any letter case. */
public final class ImageNames {
  public static final List<String> PICTURES = List.of(".png", ".tif", ".tiff");

  /** The small files that dcm2niix writes beside an image. */
  public static final List<String> SIDECARS = List.of(".json", ".bval", ".bvec");

  private static final List<String> TEXT_HEADERS = List.of(".nrrd", ".nhdr", ".mha", ".mhd");
  private static final List<String> BINARY_HEADERS =
      List.of(
          ".nii.gz", ".nii", ".hdr", ".hdr.gz", ".img", ".img.gz", ".mgz", ".mgh", ".mgh.gz",
          ".mnc", ".mnc.gz");
  private static final List<String> ENDINGS =
      Stream.of(BINARY_HEADERS, TEXT_HEADERS, PICTURES).flatMap(List::stream).toList();

  private ImageNames() {}

  /** The lower-case ending of a format that we read; empty for any other. */
  public static String ending(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String ending : ENDINGS) {
      if (lower.endsWith(ending)) {
        return ending;
      }
    }
    return "";
  }

  /** Whether a file of this name is written as NIfTI, alone or as a pair. */
  public static boolean isNifti(String name) {
    return ending(name).startsWith(".nii") || ending(name).equals(".hdr");
  }

  public static boolean mayNameDataFile(Location file) {
    return TEXT_HEADERS.contains(ending(file.name()));
  }

  /** The name of the data file that is written with a detached header. */
  public static Optional<String> dataFileName(String name) {
    String ending = ending(name);
    String stem = name.substring(0, name.length() - ending.length());
    return switch (ending) {
      case ".nhdr" -> Optional.of(stem + ".raw.gz");
      case ".mhd" -> Optional.of(stem + ".raw");
      case ".hdr" -> Optional.of(stem + (name.endsWith(".HDR") ? ".IMG" : ".img"));
      default -> Optional.empty();
    };
  }

  public static boolean isPair(Location file) {
    String ending = ending(file.name());
    return ending.startsWith(".hdr") || ending.startsWith(".img");
  }

  /**
   * One half of the pair that a file belongs to; either half may be gzipped.
   *
   * @param half ".hdr" or ".img"
   */
  public static Location half(Source source, Location file, String half) throws IOException {
    String name = file.name();
    String ending = ending(name);
    if (ending.startsWith(half)) {
      return file;
    }
    String stem = name.substring(0, name.length() - ending.length());
    String upper = half.toUpperCase(Locale.ROOT);
    for (String candidate : List.of(half, half + ".gz", upper, upper + ".gz", upper + ".GZ")) {
      Location other = file.parent().child(stem + candidate);
      if (source.find(other).isPresent()) {
        return other;
      }
    }
    throw new InputException(
        file + " is half of a pair, and " + stem + half + " does not exist",
        "put both files in one folder");
  }
}
