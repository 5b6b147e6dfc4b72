package org.unshade.cli.ants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/**
 * What one command asks for, checked as far as can be without reading a file.
 *
 * @param dimensions null where the scan is to tell
 * @param auto whether Unshade's own method takes N4's place
 * @param warnings about options and words that have no effect
 */
record AntsCall(
    Location input,
    @Nullable Location mask,
    @Nullable Location weights,
    Location corrected,
    @Nullable Location field,
    @Nullable Integer dimensions,
    boolean rescale,
    boolean auto,
    AntsTuning tuning,
    List<String> warnings) {

  /**
   * Reads the arguments, whose relative paths start at a folder.
   *
   * @param method the value of UNSHADE_METHOD; empty where it is not set
   */
  static AntsCall of(AntsArguments arguments, String method, Path folder) throws IOException {
    for (AntsFlag needed : List.of(AntsFlag.INPUT_IMAGE, AntsFlag.OUTPUT)) {
      if (!arguments.has(needed)) {
        throw AntsArguments.misuse(needed, "is missing");
      }
    }
    boolean auto = isAuto(method);
    List<String> outputs = arguments.values(AntsFlag.OUTPUT);
    Location corrected = output(folder, outputs.get(0));
    Location field = outputs.size() > 1 ? output(folder, outputs.get(1)) : null;
    if (corrected.equals(field)) {
      throw new InputException(
          "the corrected image and the field are both named " + field, "give two names");
    }
    return new AntsCall(
        locate(folder, arguments.value(AntsFlag.INPUT_IMAGE).orElseThrow()),
        optionalFile(arguments, AntsFlag.MASK_IMAGE, folder),
        optionalFile(arguments, AntsFlag.WEIGHT_IMAGE, folder),
        corrected,
        field,
        arguments.value(AntsFlag.IMAGE_DIMENSIONALITY).map(AntsCall::dimensions).orElse(null),
        arguments.isOn(AntsFlag.RESCALE_INTENSITIES, true),
        auto,
        AntsTuning.of(arguments),
        withoutEffect(arguments, auto));
  }

  private static boolean isAuto(String method) {
    return switch (method.toLowerCase(Locale.ROOT)) {
      case "", "n4" -> false;
      case "auto" -> true;
      default ->
          throw new InputException(
              "UNSHADE_METHOD cannot be '" + method + "'", "set it to n4 or auto, or unset it");
    };
  }

  private static int dimensions(String typed) {
    return switch (typed) {
      case "2" -> 2;
      case "3" -> 3;
      case "4" ->
          throw new InputException(
              "-d 4 asks for a field that changes over time, which Unshade does not fit",
              AntsImages.SERIES_CURE);
      default ->
          throw AntsArguments.misuse(AntsFlag.IMAGE_DIMENSIONALITY, "cannot be '" + typed + "'");
    };
  }

  private static List<String> withoutEffect(AntsArguments arguments, boolean auto) {
    List<String> warnings = new ArrayList<>(arguments.warnings());
    String tuning =
        arguments.given().keySet().stream()
            .filter(AntsFlag::isTuning)
            .map(AntsFlag::label)
            .collect(Collectors.joining(", "));
    if (auto && !tuning.isEmpty()) {
      warnings.add("with UNSHADE_METHOD=auto, N4's tuning has no effect: " + tuning);
    }
    if (arguments.isOn(AntsFlag.RESCALE_INTENSITIES, false)
        && !arguments.has(AntsFlag.MASK_IMAGE)) {
      warnings.add("as in ANTs, -r rescales nothing without a mask (-x)");
    }
    return warnings;
  }

  private static @Nullable Location optionalFile(
      AntsArguments arguments, AntsFlag flag, Path folder) throws IOException {
    return arguments.has(flag) ? locate(folder, arguments.value(flag).orElseThrow()) : null;
  }

  private static Location output(Path folder, String typed) throws IOException {
    if (Files.isDirectory(folder.resolve(typed))) {
      throw new InputException("the output " + typed + " is a folder", "name a file");
    }
    return locate(folder, typed);
  }

  /** Follows the links among its folders, since ".." after a link leaves the link's target. */
  private static Location locate(Path folder, String typed) throws IOException {
    Path path = folder.resolve(typed).toAbsolutePath();
    Path parent = path.getParent();
    return Location.local(
        parent != null && Files.isDirectory(parent)
            ? parent.toRealPath().resolve(path.getFileName())
            : path);
  }
}
