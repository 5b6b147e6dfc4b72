package org.unshade.dataset;

import java.util.regex.Pattern;

/** The words by which people name masks and other maps that are not scans. */
final class MapNames {
  private static final String BEFORE = "(?i)(?:^|[_. +-])";
  private static final String AFTER = "(?=$|[_. -])";

  /** Ends a word too, as in brainmask. */
  static final Pattern MASK = Pattern.compile(BEFORE + "(?:brain[_-]?|[a-z]*)mask" + AFTER);

  static final Pattern SEGMENTATION =
      Pattern.compile(BEFORE + "(?:[ad]?seg|segmentation|labels?(?!-)|tissues)(?:-\\w+$)?" + AFTER);

  private static final Pattern OTHER = Pattern.compile(BEFORE + "(?:probseg|field)$");

  private MapNames() {}

  static boolean isMap(String stem) {
    return MASK.matcher(stem).find()
        || SEGMENTATION.matcher(stem).find()
        || OTHER.matcher(stem).find();
  }
}
