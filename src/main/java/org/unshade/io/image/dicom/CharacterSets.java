package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Map;

/** The encodings that DICOM's Specific Character Set names. */
final class CharacterSets {
  /** By the last word of the attribute, which is mostly a number in the ISO register. */
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("192", "UTF-8"),
          Map.entry("101", "ISO-8859-2"),
          Map.entry("109", "ISO-8859-3"),
          Map.entry("110", "ISO-8859-4"),
          Map.entry("144", "ISO-8859-5"),
          Map.entry("127", "ISO-8859-6"),
          Map.entry("126", "ISO-8859-7"),
          Map.entry("138", "ISO-8859-8"),
          Map.entry("148", "ISO-8859-9"),
          Map.entry("203", "ISO-8859-15"),
          Map.entry("166", "TIS-620"),
          Map.entry("13", "Shift_JIS"),
          Map.entry("87", "ISO-2022-JP"),
          Map.entry("159", "ISO-2022-JP-2"),
          Map.entry("149", "EUC-KR"),
          Map.entry("58", "GB18030"),
          Map.entry("GB18030", "GB18030"),
          Map.entry("GBK", "GBK"));

  private CharacterSets() {}

  /** Latin-1 where none is named, or none that Java has. */
  static Charset named(String attribute) {
    String name = NAMES.get(attribute.substring(attribute.lastIndexOf(' ') + 1));
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : ISO_8859_1;
  }
}
