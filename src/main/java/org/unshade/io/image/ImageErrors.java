package org.unshade.io.image;

import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** The refusals that several readers share. */
final class ImageErrors {
  private ImageErrors() {}

  static InputException damaged(Location file, String how) {
    return new InputException(file + " is damaged: " + how, "copy or convert it again");
  }

  static InputException colour(Location file) {
    return new InputException(file + " holds RGB colour", "give a grey image, or one channel");
  }

  static InputException truncated(Location file, String how) {
    return new InputException(file + " is truncated: " + how, "copy or download it again");
  }
}
