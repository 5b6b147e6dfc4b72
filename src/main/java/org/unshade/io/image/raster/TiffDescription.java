package org.unshade.io.image.raster;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** Checks what ImageJ and tifffile say of a stack in the description of its first page. */
final class TiffDescription {
  private static final Pattern TRUNCATED = Pattern.compile("\"truncated\": ?true");

  private TiffDescription() {}

  /** Refuses a stack whose pages are not the slices of one volume. */
  static void check(Location file, String description, int pages) {
    boolean imageJ = description.startsWith("ImageJ=");
    if ((imageJ && count(description, "images") > pages) || TRUNCATED.matcher(description).find()) {
      throw new InputException(
          file + " is a stack that lacks a directory for each slice",
          "save it with a page for each slice, or as NIfTI or NRRD");
    }
    long axes =
        Stream.of("channels", "slices", "frames").filter(it -> count(description, it) > 1).count();
    if (imageJ && axes > 1) {
      throw new InputException(
          file + " is an ImageJ hyperstack", "save each channel and time point as its own stack");
    }
  }

  private static int count(String description, String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "=(\\d{1,9})").matcher(description);
    return line.find() ? Integer.parseInt(line.group(1)) : 1;
  }
}
