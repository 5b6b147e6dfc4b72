package org.unshade.dataset.bids;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** One spelling for each MR contrast: BIDS's, where it has one. */
public final class Contrasts {
  /** The anatomical images whose intensity has no unit, unlike that of quantitative maps. */
  private static final List<String> WEIGHTED =
      List.of(
          "T1w T2w PDw T2starw FLAIR inplaneT1 inplaneT2 PDT2 angio FLASH UNIT1 MP2RAGE MEGRE MESE VFA IRT1 MPM MTS"
              .split(" ", -1));

  private static final Map<String, String> BY_SPELLING = spellings();

  /** A T1-weighted protocol, despite its last word. */
  private static final Pattern T1_FLAIR =
      Pattern.compile("(?i)(?<=(?:ax|sag|cor)[_. -])t1[_. -]flair");

  private Contrasts() {}

  /** A contrast of BIDS in its spelling, and any other in upper case. */
  public static String normalize(String typed) {
    return BY_SPELLING.getOrDefault(key(typed), typed.toUpperCase(Locale.ROOT));
  }

  /** Whether a word is the suffix of a weighted anatomical image, in some spelling. */
  public static boolean isWeighted(String word) {
    return BY_SPELLING.containsKey(key(word));
  }

  /** The last word of a file's stem that names a contrast; empty where none does. */
  public static String guess(String stem) {
    List<String> words = List.of(T1_FLAIR.matcher(stem).replaceAll("").split("[_. -]", -1));
    for (int i = words.size() - 1; i >= 0; i--) {
      String word = words.get(i);
      // Within a name, t1 is as often a time point and PD a diagnosis.
      boolean telling = word.length() > 2 || i == words.size() - 1;
      if (telling && isWeighted(word)) {
        return normalize(word);
      }
    }
    return "";
  }

  private static String key(String typed) {
    return typed.toLowerCase(Locale.ROOT).replace("*", "star");
  }

  private static Map<String, String> spellings() {
    Map<String, String> spellings = new HashMap<>();
    for (String contrast : WEIGHTED) {
      spellings.put(key(contrast), contrast);
      if (contrast.endsWith("w")) {
        spellings.put(key(contrast.substring(0, contrast.length() - 1)), contrast);
      }
    }
    return Map.copyOf(spellings);
  }
}
