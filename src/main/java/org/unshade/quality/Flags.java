package org.unshade.quality;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.unshade.base.Setting;

/** The reasons to look at a scan, each as "Kind of trouble: what was seen". */
public final class Flags {
  static final double MOST_DARK = 25;

  private static final double LEAST_SHARE = 0.1;
  private static final MathContext DIGITS = new MathContext(3);

  private Flags() {}

  /**
   * Each row's reasons, in the rows' order; a failed row has none. A scan is compared with those of
   * its method, contrast and site, or of all sites where its own has too few.
   */
  public static List<List<String>> of(List<Metrics> rows) {
    Map<List<String>, Norms> bySite = norms(rows, Flags::site, "its site");
    Map<List<String>, Norms> byContrast = norms(rows, Flags::contrast, "the cohort");
    List<List<String>> flags = new ArrayList<>();
    for (Metrics row : rows) {
      List<String> reasons = new ArrayList<>();
      if (row.status() == Metrics.Status.DONE) {
        reasons.addAll(faults(row));
        Norms norms = row.site().isEmpty() ? null : bySite.get(site(row));
        norms = norms == null ? byContrast.get(contrast(row)) : norms;
        reasons.addAll(norms == null ? List.of() : norms.departures(row));
      }
      flags.add(List.copyOf(reasons));
    }
    return flags;
  }

  /** Fills each %s with a number of three significant digits. */
  static String say(String sentence, double... numbers) {
    return sentence.formatted(
        Arrays.stream(numbers)
            .mapToObj(it -> Setting.plain(BigDecimal.valueOf(it).round(DIGITS).doubleValue()))
            .toArray());
  }

  private static List<String> site(Metrics row) {
    return List.of(row.method(), row.contrast(), row.site());
  }

  private static List<String> contrast(Metrics row) {
    return List.of(row.method(), row.contrast());
  }

  private static Map<List<String>, Norms> norms(
      List<Metrics> rows, Function<Metrics, List<String>> group, String whose) {
    Map<List<String>, Norms> norms = new HashMap<>();
    rows.stream()
        .filter(row -> row.status() == Metrics.Status.DONE)
        .collect(groupingBy(group))
        .forEach(
            (key, members) -> {
              if (members.size() >= Peers.FEWEST) {
                norms.put(key, new Norms(members, whose));
              }
            });
    return norms;
  }

  /** What is wrong whatever the other scans are like. */
  private static List<String> faults(Metrics row) {
    List<String> reasons = new ArrayList<>();
    double lost = row.figure(Figure.LOST_SLICES);
    if (lost > 0) {
      reasons.add(
          say("Lost slices: %s inside the object " + (lost > 1 ? "are" : "is") + " blank", lost));
    }
    double dark = row.figure(Figure.FOREGROUND_DARK);
    if (dark > MOST_DARK) {
      reasons.add(
          say("Implausible foreground: %s%% of it is as dark as air; check the mask", dark));
    }
    double share = row.figure(Figure.FOREGROUND_SHARE);
    if (share < LEAST_SHARE) {
      reasons.add(say("Implausible foreground: it covers only %s%% of the scan", share));
    }
    worsening(row).ifPresent(reasons::add);
    if (!row.converged()) {
      reasons.add("Did not converge: the field was still changing after round " + row.rounds());
    }
    return reasons;
  }

  /** Judged by the best evidence there is. An automatic CJV counts only if the entropy agrees. */
  private static Optional<String> worsening(Metrics row) {
    if (!Double.isNaN(row.figure(Figure.RATIO_CV_AFTER))) {
      return rise(row, "true error", Figure.RATIO_CV_BEFORE, Figure.RATIO_CV_AFTER, 1.05, 1);
    }
    Optional<String> cjv = rise(row, "CJV", Figure.CJV_BEFORE, Figure.CJV_AFTER, 1.05, 0.5);
    if (row.measures().labelled()) {
      return cjv;
    }
    boolean blurred = row.figure(Figure.ENTROPY_AFTER) > row.figure(Figure.ENTROPY_BEFORE);
    return cjv.filter(reason -> blurred)
        .or(() -> rise(row, "entropy", Figure.ENTROPY_BEFORE, Figure.ENTROPY_AFTER, 1, 0.1));
  }

  private static Optional<String> rise(
      Metrics row, String name, Figure before, Figure after, double factor, double margin) {
    String unit = after.unit().equals("%") ? "%%" : " " + after.unit();
    String sentence = "Got worse: the " + name + " rose from %s to %s" + unit;
    return row.figure(after) > factor * row.figure(before) + margin
        ? Optional.of(say(sentence, row.figure(before), row.figure(after)))
        : Optional.empty();
  }
}
