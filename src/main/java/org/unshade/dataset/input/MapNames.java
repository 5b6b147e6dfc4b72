package org.unshade.dataset.input;

import java.util.regex.Pattern;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.io.image.Images;

/** The words by which people name masks and other maps that are not scans. */
public final class MapNames {
  private static final String BEFORE = "(?i)(?:^|[_. +-])";
  private static final String AFTER = "(?=$|[_. -])";

  /** Ends a word too, as in brainmask. */
  public static final Pattern MASK = Pattern.compile(BEFORE + "(?:brain[_-]?|[a-z]*)mask" + AFTER);

  public static final Pattern SEGMENTATION =
      Pattern.compile(BEFORE + "(?:[ad]?seg|segmentation|labels?(?!-)|tissues)(?:-\\w+$)?" + AFTER);

  private static final Pattern OTHER = Pattern.compile(BEFORE + "(?:probseg|field)$");

  private static final Pattern FOLDER =
      Pattern.compile(
          "(?i)(?:^|/)(?:(?:brain[_-]?)?masks?|labels?(?:T[rs]|Va)?|seg(?:s|mentations?)?|annotations?|ground[_-]?truth|gt|fields)/");

  /**
   * As BIDS, dcm2niix and the scanners name them. FA is as often a flip angle, so it must end the
   * name, and MTR may be followed by the on or off of the weighted scans that it is made from.
   */
  private static final Pattern QUANTITATIVE =
      Pattern.compile(
          BEFORE
              + "(?:(?:(?:[TR][12](?:star|rho|\\*)?|PD|MTR|MTV|MWF|Chi|S0|M0|[TR]B1|B[01]|field|ADC|FA)[_ -]?map"
              + "|MTR(?![_-]?o(?:n|ff))|MTsat|[de]?ADC|apparent[_ ]diffusion[_ ]coefficient"
              + "|r?CB[FV]|Ktrans|PDFF|fat[_ -]?fraction|part-phase|phasediff)"
              + AFTER
              + "|(?:(?-i:FA|MD|FF)|ColFA|QSM|ph(?:_?[a-z]|_e\\d+)?)$)");

  /** Too short or too common to tell in a file's name, but not as the whole name of a contrast. */
  private static final Pattern QUANTITATIVE_CONTRAST =
      Pattern.compile("(?i)CT|PET|SUV|AD|RD|MTT|TTP|Tmax|R[12](?:star|\\*)?|phase");

  /** The parts of a complex image. Named as inputs they are corrected, since some have a field. */
  private static final Pattern COMPLEX_PART =
      Pattern.compile(
          BEFORE
              + "(?:part-(?:real|imag)"
              + AFTER
              + "|(?:phase[12]?|real|imaginary)(?:_?[a-z]|_e\\d+)?$)");

  private MapNames() {}

  public static boolean inMapFolder(String relativePath) {
    return FOLDER.matcher(relativePath).find();
  }

  public static boolean mayOutlineALesion(String path) {
    String stem = Images.stem(path.substring(path.lastIndexOf('/') + 1));
    return !MASK.matcher(stem).find() || stem.matches("(?i).*(?:lesion|tumou?r|roi).*");
  }

  /** Whether a search of a folder passes over it as a map or as a part of a complex image. */
  public static boolean isUnweighted(String stem) {
    return QUANTITATIVE.matcher(stem).find()
        || COMPLEX_PART.matcher(DixonPart.withoutLast(stem)).find();
  }

  /** A weighted contrast later in the name overrules the word, as in ADC_012_T1w. */
  public static boolean isQuantitative(String stem) {
    return QUANTITATIVE
        .matcher(stem)
        .results()
        .anyMatch(
            word ->
                word.group().contains("part-")
                    || Contrasts.guess(stem.substring(word.end())).isEmpty());
  }

  public static boolean isQuantitativeContrast(String contrast) {
    return QUANTITATIVE_CONTRAST.matcher(contrast).matches() || isQuantitative(contrast);
  }

  public static boolean isMap(String stem) {
    return MASK.matcher(stem).find()
        || SEGMENTATION.matcher(stem).find()
        || OTHER.matcher(stem).find();
  }
}
