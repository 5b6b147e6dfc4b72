package org.unshade.io.image.dicom;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What identifies a patient, kept only to keep it out of ids, tables and messages. */
public record Patient(String name, String id, String birthDate) implements Serializable {
  public static final Patient UNKNOWN = new Patient("", "", "");

  private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern DATE = Pattern.compile("(\\d\\d)(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d)");

  /** Stands between the parts of an id or a date, however an operator has typed it. */
  private static final String GAP = "[^\\p{L}\\p{N}]?";

  /** A shorter word is too often part of another by chance, as Ge is of MPRAGE. */
  private static final int SHORTEST_PART = 4;

  public static Patient of(DicomHeader header) {
    return new Patient(
        header.text(Attribute.PATIENT_NAME),
        header.text(Attribute.PATIENT_ID),
        header.text(Attribute.BIRTH_DATE));
  }

  /** The text without its accents, and without any word of the name, the id or the birth date. */
  public String redact(String text, String replacement) {
    List<String> patterns = numbers(1);
    nameWords(name).forEach(word -> patterns.add(pattern(List.of(word))));
    patterns.sort(Comparator.comparingInt(String::length).reversed());
    return patterns.isEmpty()
        ? plain(text)
        : compile(String.join("|", patterns)).matcher(plain(text)).replaceAll(replacement);
  }

  /**
   * Whether a text holds the id, the birth date, or both the family and the given name. One word of
   * a name is not enough, or St Mary's would lose its patients called Mary, and nor is an id such
   * as 01.
   */
  public boolean isNamedIn(String text) {
    List<String> spellings = List.of(name.split("=", -1));
    return numbers(SHORTEST_PART).stream().anyMatch(it -> compile(it).matcher(plain(text)).find())
        || spellings.stream()
            .map(it -> nameWords(it).stream().limit(2).toList())
            .anyMatch(words -> !words.isEmpty() && words.stream().allMatch(it -> holds(text, it)));
  }

  /** Says nothing of the patient, since tasks are printed in logs. */
  @Override
  public String toString() {
    return "Patient";
  }

  private List<String> numbers(int shortestId) {
    List<String> patterns = new ArrayList<>();
    if (String.join("", words(id)).length() >= shortestId) {
      patterns.add(pattern(words(id)));
    }
    Matcher date = DATE.matcher(birthDate);
    if (date.matches()) {
      String year = "(?:" + date.group(1) + ")?" + date.group(2);
      String month = date.group(3);
      String day = date.group(4);
      Stream.of(List.of(year, month, day), List.of(day, month, year), List.of(month, day, year))
          .forEach(parts -> patterns.add(String.join(GAP, parts)));
    }
    return patterns;
  }

  private static boolean holds(String text, String word) {
    return compile(pattern(List.of(word))).matcher(plain(text)).find();
  }

  /** Initials are left out. A single Chinese or Korean character is a whole name. */
  private static List<String> nameWords(String name) {
    return words(name).stream().filter(word -> !word.matches("\\p{Alnum}")).toList();
  }

  private static List<String> words(String text) {
    return NO_WORD.splitAsStream(plain(text)).filter(word -> !word.isEmpty()).toList();
  }

  private static String pattern(List<String> words) {
    String joined = words.stream().map(Pattern::quote).collect(Collectors.joining(GAP));
    return String.join("", words).length() >= SHORTEST_PART
        ? joined
        : "(?<!\\p{Alnum})" + joined + "(?!\\p{Alnum})";
  }

  private static Pattern compile(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  private static String plain(String text) {
    return Normalizer.normalize(
        Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", ""),
        Normalizer.Form.NFC);
  }
}
