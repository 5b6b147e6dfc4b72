package org.unshade.dataset.input;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The images of a Dixon acquisition, the best to fit first, and the words that name them. */
public enum DixonPart {
  IN_PHASE("in[_ -]?phase|in|ip"),
  WATER("water|w"),
  FAT("fat|f"),
  OPPOSED("(?:out|opp|opposed)[_ -]?(?:of[_ -]?)?phase|opposed|opp|out|op");

  private static final String SEPARATOR = "[_. :+-]";

  /** A word of its own, but no subject's label and no start of "fat sat" or the like. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)(?<=^|"
              + SEPARATOR
              + "|dixon)(?<!sub-|ses-)(?:"
              + Arrays.stream(values()).map(part -> part.words).collect(Collectors.joining("|"))
              + ")(?=$|"
              + SEPARATOR
              + ")(?!.(?:sat|sup|exc))");

  private final String words;

  DixonPart(String words) {
    this.words = words;
  }

  /** The last such word in a name. */
  public static Optional<MatchResult> lastWord(String name) {
    return WORD.matcher(name).results().reduce((earlier, later) -> later);
  }

  /** The name with a star in the place of that word. */
  public static String withoutLast(String name) {
    return lastWord(name)
        .map(word -> name.substring(0, word.start()) + "*" + name.substring(word.end()))
        .orElse(name);
  }

  public static DixonPart of(String word) {
    return Arrays.stream(values())
        .filter(part -> word.matches("(?i)" + part.words))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the two add up to all of the signal. */
  public boolean complements(@Nullable DixonPart other) {
    return (this == WATER && other == FAT) || (this == FAT && other == WATER);
  }
}
