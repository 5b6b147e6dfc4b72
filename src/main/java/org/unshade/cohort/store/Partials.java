package org.unshade.cohort.store;

import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.unshade.format.Location;

/** The hidden names under which files are written until they are whole. */
public final class Partials {
  private static final Pattern NAME = Pattern.compile("\\.unshade-[0-9a-f]+\\.partial");

  private Partials() {}

  static Location beside(Location file) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return file.parent().child(".unshade-" + unique + ".partial");
  }

  public static boolean isPartial(Location file) {
    return NAME.matcher(file.name()).matches();
  }
}
