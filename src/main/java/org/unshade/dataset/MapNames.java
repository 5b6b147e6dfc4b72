package org.unshade.dataset;

import java.util.regex.Pattern;
import org.unshade.io.image.Images;

/** The words by which people name masks and other maps that are not scans. */
final class MapNames {
  private static final String BEFORE = "(?i)(?:^|[_. +-])";
  private static final String AFTER = "(?=$|[_. -])";

  /** Ends a word too, as in brainmask. */
  static final Pattern MASK = Pattern.compile(BEFORE + "(?:brain[_-]?|[a-z]*)mask" + AFTER);

  static final Pattern SEGMENTATION =
      Pattern.compile(BEFORE + "(?:[ad]?seg|segmentation|labels?(?!-)|tissues)(?:-\\w+$)?" + AFTER);

  private static final Pattern OTHER = Pattern.compile(BEFORE + "(?:probseg|field)$");

  private static final Pattern FOLDER =
      Pattern.compile(
          "(?i)(?:^|/)(?:(?:brain[_-]?)?masks?|labels?(?:T[rs]|Va)?|seg(?:s|mentations?)?|annotations?|ground[_-]?truth|gt|fields)/");

  /**
   * As BIDS, dcm2niix and the scanners name them. FA is as often a flip angle, so it must end the
   * name.
   */
  private static final Pattern QUANTITATIVE =
      Pattern.compile(
          BEFORE
              + "(?:(?:(?:[TR][12](?:star|rho)?|PD|MTR|MTV|MWF|Chi|S0|M0|[TR]B1|B[01]|field)[_-]?map|MTR|MTsat|e?ADC|part-(?:phase|real|imag)|phasediff)"
              + AFTER
              + "|(?-i:FA|ColFA|MD)$|(?:ph|phase[12]?|real|imaginary)(?:_?[a-z]|_e\\d+)?$)");

  private MapNames() {}

  static boolean inMapFolder(String relativePath) {
    return FOLDER.matcher(relativePath).find();
  }

  static boolean mayOutlineALesion(String path) {
    String stem = Images.stem(path.substring(path.lastIndexOf('/') + 1));
    return !MASK.matcher(stem).find() || stem.matches("(?i).*(?:lesion|tumou?r|roi).*");
  }

  static boolean isQuantitative(String stem) {
    return QUANTITATIVE.matcher(stem).find();
  }

  static boolean isMap(String stem) {
    return MASK.matcher(stem).find()
        || SEGMENTATION.matcher(stem).find()
        || OTHER.matcher(stem).find();
  }
}
