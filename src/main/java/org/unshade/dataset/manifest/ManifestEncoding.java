package org.unshade.dataset.manifest;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import org.unshade.dataset.input.Warnings;
import org.unshade.dataset.search.Folders;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.Text;
import org.unshade.io.image.Images;
import org.unshade.settings.InputException;

/**
 * Decodes a manifest that may be in an old code page. The files that it names are the best
 * evidence.
 */
final class ManifestEncoding {
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-31j",
          "GB18030",
          "x-windows-949",
          "Big5",
          "ISO-8859-2",
          "KOI8-R",
          "IBM866",
          "IBM850",
          "EUC-JP",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "x-MacRoman");

  private static final Pattern CELL = Pattern.compile("[^\\n\\t,;|\"]+");
  private static final int PROBES = 4;

  private ManifestEncoding() {}

  static Text read(
      Source source, Folders folders, Warnings warnings, Location file, @Nullable Charset given) {
    byte[] bytes = Sources.textBytes(source, file);
    String name = file.toString();
    if (given != null) {
      return Text.in(given, bytes, name)
          .orElseThrow(
              () ->
                  new InputException(
                      file + " is not in " + given, "give another --encoding, or none"));
    }
    Text western = Text.of(bytes, name);
    if (!western.guessed()) {
      return western;
    }
    List<String> detected = detected(bytes).stream().toList();
    Text best = western;
    String encoding = "Windows-1252";
    long most = existing(folders, file.parent(), western);
    for (String candidate :
        Stream.concat(detected.stream(), CODE_PAGES.stream())
            .filter(Charset::isSupported)
            .toList()) {
      Optional<Text> text = Text.in(Charset.forName(candidate), bytes, name);
      long found = text.map(it -> existing(folders, file.parent(), it)).orElse(-1L);
      if (found > most
          || (found == 0 && most == 0 && detected.contains(candidate) && isMostlyRuns(bytes))) {
        best = text.orElseThrow();
        encoding = candidate;
        most = found;
      }
    }
    warnings.add(
        "read as " + encoding + " (if letters come out wrong, give --encoding or save as UTF-8)",
        file);
    return best;
  }

  private static Optional<String> detected(byte[] bytes) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset());
  }

  /** Of the first few images whose paths depend on the encoding. */
  private static long existing(Folders folders, Location folder, Text text) {
    return CELL.matcher(text.content())
        .results()
        .map(cell -> Text.strip(cell.group()))
        .filter(cell -> Images.isImageName(cell) && cell.chars().anyMatch(c -> c > Byte.MAX_VALUE))
        .limit(PROBES)
        .filter(
            cell ->
                ManifestInputs.readings(folder, cell).stream()
                    .anyMatch(it -> folders.find(it).isPresent()))
        .count();
  }

  /**
   * Western accents stand alone, and a few of them can mislead the detector. Other scripts come in
   * runs.
   */
  private static boolean isMostlyRuns(byte[] bytes) {
    long high = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).count();
    return 3
            * IntStream.range(1, bytes.length).filter(i -> bytes[i] < 0 && bytes[i - 1] < 0).count()
        > high;
  }
}
