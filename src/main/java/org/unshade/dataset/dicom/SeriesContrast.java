package org.unshade.dataset.dicom;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.bids.ProtocolNames;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomHeader;

/** Tells a series' contrast from its names, or else from its sequence. */
final class SeriesContrast {
  private static final Map<String, String> ENHANCED =
      Map.of(
          "T1", "T1w",
          "T2", "T2w",
          "PROTON_DENSITY", "PDw",
          "FLUID_ATTENUATED", "FLAIR",
          "T2_STAR", "T2starw",
          "DIFFUSION", "DWI");

  /** In a protocol's name, unlike a file's, these are no time point and no diagnosis. */
  private static final Pattern WEIGHTING =
      Pattern.compile("(?i)(?<![a-z0-9])(t1|t2|pd)w?(?![a-z0-9*])");

  private static final Pattern NO_AGENT = Pattern.compile("(?i)|no|none|n|0");

  // Milliseconds. Clinical protocols lie well to one side of each limit, and others get no name.
  private static final double SHORT_ECHO = 35;
  private static final double LONG_ECHO = 60;
  private static final double SHORT_REPETITION = 900;
  private static final double LONG_REPETITION = 1800;
  private static final double NULLS_FAT = 350;
  private static final double NULLS_FLUID = 1500;

  private SeriesContrast() {}

  /** Empty where nothing tells it. */
  static String of(DicomHeader image) {
    if (image.imageType().contains("UNI")) {
      return "UNIT1";
    }
    String contrast =
        Stream.of(
                byName(image.text(Attribute.SERIES_DESCRIPTION)),
                byName(image.text(Attribute.PROTOCOL_NAME)),
                bySequence(image))
            .filter(it -> !it.isEmpty())
            .findFirst()
            .orElse("");
    boolean enhanced = !NO_AGENT.matcher(image.text(Attribute.CONTRAST_AGENT)).matches();
    return enhanced && contrast.equals("T1w") ? "T1CE" : contrast;
  }

  private static String byName(String name) {
    List<String> weightings = WEIGHTING.matcher(name).results().map(it -> it.group(1)).toList();
    return Stream.of(
            ProtocolNames.contrast(name),
            Contrasts.guess(name),
            weightings.size() == 1 ? Contrasts.normalize(weightings.get(0)) : "")
        .filter(it -> !it.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String bySequence(DicomHeader image) {
    List<String> sequence = image.words(Attribute.SCANNING_SEQUENCE);
    double echo = image.echoTime();
    double repetition = image.number(Attribute.REPETITION_TIME);
    double inversion = image.number(Attribute.INVERSION_TIME);
    if (image.imageType().contains("DIFFUSION")) {
      return "DWI";
    }
    if (sequence.contains("EP") || !(sequence.contains("SE") || sequence.contains("IR"))) {
      return ENHANCED.getOrDefault(image.text(Attribute.ACQUISITION_CONTRAST), "");
    }
    if (inversion > 0) {
      if (inversion >= NULLS_FLUID) {
        return echo >= LONG_ECHO ? "FLAIR" : "";
      }
      return inversion > NULLS_FAT && echo <= SHORT_ECHO ? "T1w" : "";
    }
    if (repetition >= LONG_REPETITION) {
      return echo >= LONG_ECHO ? "T2w" : echo <= SHORT_ECHO ? "PDw" : "";
    }
    return repetition <= SHORT_REPETITION && echo <= SHORT_ECHO ? "T1w" : "";
  }
}
