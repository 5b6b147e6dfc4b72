package org.unshade.dataset.bids;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Tells a contrast from the names that scanners give their protocols, and challenges their files.
 */
public final class ProtocolNames {
  private record Rule(Pattern words, String contrast) {}

  /** Sequences that have any contrast, and planes. After one of them t1 is no time point. */
  private static final String SEQUENCE =
      "t?se|fse|frfse|space|spc|cube|vista|blade|propeller|haste|vibe|fl[23]d|flash|gre|f?spgr|[ft]fe|tfl|tir|3d|2d|sag|tra|ax|axial|cor|weighted";

  private static final String T1 = "t1w?|mpr|mp ?rage|memprage|bravo|(?:ir ?)?fspgr|spgr|tfl3d";

  /** The first that fits counts. */
  private static final List<Rule> RULES =
      List.of(
          rule(
              "t1 ?(?:ce|c|gd|gad|post ?contrast)|(?:"
                  + T1
                  + ")(?: \\S+)* (?:ce|gd|gad|gado|post ?contrast)",
              "T1CE"),
          rule("t1 ?flair|t1n|mpr|mp ?rage|memprage|bravo|(?:ir ?)?fspgr|spgr|tfl3d", "T1w"),
          rule("(?:t2|3d)? ?flair|t2f|dark ?fluid|da fl|tirm dark", "FLAIR"),
          rule("t2 ?star|t2 (?:fl[23]d|gre|ffe)(?: \\S+)*|hemo", "T2starw"),
          rule("swi(?:3d)?|swan", "SWI"),
          rule("dwi\\d*|dti\\d*|ep2d diff", "DWI"),
          rule("bold|fmri", "BOLD"),
          rule("pd t2(?: \\S+)*", "PDT2"),
          weighted("t1", "T1w"),
          weighted("t2", "T2w"),
          weighted("pd", "PDw"));

  private ProtocolNames() {}

  /** Empty where the stem of a file's name tells none. */
  public static String contrast(String stem) {
    String words =
        " "
            + stem.toLowerCase(Locale.ROOT).replace("*", "star").replaceAll("[^a-z0-9]+", " ")
            + " ";
    return RULES.stream()
        .filter(rule -> rule.words.matcher(words).find())
        .map(Rule::contrast)
        .findFirst()
        .orElse("");
  }

  /** Whether this is a contrast that a name can tell, and not a word of the user's own. */
  public static boolean knows(String contrast) {
    return Contrasts.isWeighted(contrast)
        || RULES.stream().anyMatch(rule -> rule.contrast.equals(contrast));
  }

  private static Rule weighted(String word, String contrast) {
    return rule(
        "s?(?:3d)?" + word + "w? ?(?:" + SEQUENCE + ")|(?:" + SEQUENCE + ") ?" + word + "w?",
        contrast);
  }

  private static Rule rule(String words, String contrast) {
    return new Rule(Pattern.compile(" (?:" + words + ") "), contrast);
  }
}
