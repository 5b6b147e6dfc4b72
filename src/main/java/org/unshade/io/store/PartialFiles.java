package org.unshade.io.store;

import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.unshade.io.Location;

/** The hidden names under which files are written until they are whole. */
public final class PartialFiles {
  private static final Pattern NAME = Pattern.compile("\\.unshade-[0-9a-f]+\\.partial");

  private PartialFiles() {}

  static Location beside(Location file) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return file.parent().child(".unshade-" + unique + ".partial");
  }

  public static boolean isPartial(Location file) {
    return NAME.matcher(file.name()).matches();
  }
}
