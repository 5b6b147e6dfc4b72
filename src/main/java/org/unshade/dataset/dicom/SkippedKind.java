package org.unshade.dataset.dicom;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.unshade.dataset.input.MapNames;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomHeader;

/** The DICOM series that are no scans to correct. */
enum SkippedKind {
  NOT_MR("objects that are no MR images"),
  SCREENSHOT("screenshots"),
  PHASE("phase images"),
  MAP("maps and projections"),
  LOCALIZER("localizers");

  /** Secondary capture, with its multi-frame variants. */
  private static final Pattern CAPTURE =
      Pattern.compile(Pattern.quote("1.2.840.10008.5.1.4.1.1.7") + "(?:\\.\\d)?");

  private static final Set<String> NO_MAGNITUDE =
      Set.of("P", "R", "I", "PHASE", "REAL", "IMAGINARY", "PHASE MAP");

  /** DERIVED alone tells nothing: reformatted, filtered and Dixon images have it too. */
  private static final Pattern MAP_TYPE =
      Pattern.compile(
          "[DE]?ADC|EXP|FA|COLFA|TENSOR.*|.*MAP|.*MIP(?:_.*)?|MNIP|PROJECTION IMAGE|PJN|COLLAPSE|SUB(?:TRACT(?:ION)?)?|FAT_?FRAC(?:TION)?|FF|R?CB[FV]|MTT|TTP|TTEST");

  private static final Pattern LOCALIZER_NAME =
      Pattern.compile(
          "(?i)locali[sz]er|scout|survey|(?<![a-z])(?:loc|cal|calibration|3.?pl(?:ane)?)(?![a-z])");

  final String plural;

  SkippedKind(String plural) {
    this.plural = plural;
  }

  /** By what the scanner has recorded. */
  static Optional<SkippedKind> byAttributes(DicomHeader image) {
    List<String> type = image.imageType();
    String colours = image.text(Attribute.PHOTOMETRIC_INTERPRETATION);
    if (image.text(Attribute.ROWS).isEmpty()) {
      return Optional.of(NOT_MR);
    }
    if (CAPTURE.matcher(image.sopClass()).matches()
        || type.contains("SCREEN SAVE")
        || !(colours.isEmpty() || colours.startsWith("MONOCHROME"))) {
      return Optional.of(SCREENSHOT);
    }
    if (!Set.of("MR", "").contains(image.text(Attribute.MODALITY))) {
      return Optional.of(NOT_MR);
    }
    if (type.stream().anyMatch(word -> MAP_TYPE.matcher(word).matches())) {
      return Optional.of(MAP);
    }
    if (type.stream().anyMatch(NO_MAGNITUDE::contains)
        || NO_MAGNITUDE.contains(image.text(Attribute.COMPLEX_COMPONENT))
        || (image.text(Attribute.MANUFACTURER).startsWith("GE")
            && image.number(Attribute.GE_COMPONENT) > 0)) {
      return Optional.of(PHASE);
    }
    return type.contains("LOCALIZER") ? Optional.of(LOCALIZER) : Optional.empty();
  }

  /** By what an operator has typed, which is weaker evidence. */
  static Optional<SkippedKind> byDescription(String description) {
    if (LOCALIZER_NAME.matcher(description).find()) {
      return Optional.of(LOCALIZER);
    }
    return MapNames.isQuantitative(description) ? Optional.of(MAP) : Optional.empty();
  }
}
