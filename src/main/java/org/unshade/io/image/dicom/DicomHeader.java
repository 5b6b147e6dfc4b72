package org.unshade.io.image.dicom;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The attributes of one image: a classic file, or a frame of an enhanced one. */
public record DicomHeader(Map<Attribute, String> values) {

  /** The first of these that has a value; else empty. */
  public String text(Attribute... attributes) {
    return Stream.of(attributes)
        .map(it -> values.getOrDefault(it, ""))
        .filter(it -> !it.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The several values of an attribute, in upper case. */
  public List<String> words(Attribute... attributes) {
    return Stream.of(text(attributes).toUpperCase(Locale.ROOT).split("\\\\", -1))
        .map(String::strip)
        .toList();
  }

  /** NaN for each value that is missing or malformed. There is at least one. */
  public double[] numbers(Attribute... attributes) {
    return words(attributes).stream().mapToDouble(DicomHeader::parse).toArray();
  }

  public double number(Attribute... attributes) {
    return numbers(attributes)[0];
  }

  public List<String> imageType() {
    return words(Attribute.FRAME_TYPE, Attribute.IMAGE_TYPE);
  }

  /** In milliseconds. */
  public double echoTime() {
    return number(Attribute.EFFECTIVE_ECHO_TIME, Attribute.ECHO_TIME);
  }

  public String sopClass() {
    return text(Attribute.SOP_CLASS, Attribute.STORAGE_CLASS);
  }

  /** Whether it is the index of a disc, a DICOMDIR. */
  public boolean isDirectory() {
    return sopClass().equals("1.2.840.10008.1.3.10");
  }

  private static double parse(String word) {
    try {
      return word.isEmpty() ? Double.NaN : Double.parseDouble(word);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }
}
