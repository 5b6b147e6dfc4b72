package org.unshade.io.image.shared;

import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** The refusals that several readers share. */
public final class ImageErrors {
  private static final int LONGEST_QUOTE = 60;

  private ImageErrors() {}

  public static InputException damaged(Location file, String how) {
    return new InputException(file + " is damaged: " + how, "copy or convert it again");
  }

  public static InputException colour(Location file) {
    return new InputException(file + " holds RGB colour", "give a grey image, or one channel");
  }

  /** Refuses three or four channels of bytes, which is how colour is stored without the name. */
  public static void checkChannels(Location file, VoxelType type, long channels) {
    if (type == VoxelType.UINT8 && (channels == 3 || channels == 4)) {
      throw colour(file);
    }
  }

  public static InputException complex(Location file) {
    return new InputException(file + " holds complex voxels", "save their magnitude and give that");
  }

  public static InputException noSeries(Location file) {
    return new InputException(
        file + " does not have two or three axes in space and at most one other",
        "give a 2-D or 3-D image, or a series of them");
  }

  /** A file's own text, made short and printable. */
  public static String quoted(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + start.replaceAll("[^ -~]", "?") + '"';
  }

  public static InputException truncated(Location file, String how) {
    return new InputException(file + " is truncated: " + how, "copy or download it again");
  }
}
