package org.unshade.standardize;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.settings.InputException;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * All that training keeps of its volumes: a few kilobytes for each contrast, with no paths or ids.
 * An unknown contrast or site is the empty string.
 */
public record CohortStatistics(ScaleRule rule, Map<String, ContrastStatistics> contrasts)
    implements Serializable {

  public CohortStatistics {
    contrasts = Collections.unmodifiableSortedMap(new TreeMap<>(contrasts));
  }

  public static CohortStatistics empty(ScaleRule rule) {
    return new CohortStatistics(rule, Map.of());
  }

  /** The statistics of one volume. */
  public static CohortStatistics of(
      ScaleRule rule,
      String contrast,
      String site,
      Volume corrected,
      Mask foreground,
      boolean maskGiven) {
    return new CohortStatistics(
        rule,
        Map.of(contrast, ContrastStatistics.of(rule, site, corrected, foreground, maskGiven)));
  }

  /** The statistics of both sets of volumes. It is exactly associative and commutative. */
  public CohortStatistics merge(CohortStatistics other) {
    if (!rule.equals(other.rule)) {
      throw new InputException(
          "a model trained with " + rule + " cannot be merged with one trained with " + other.rule,
          "train both with the same settings");
    }
    Map<String, ContrastStatistics> both = new TreeMap<>(contrasts);
    other.contrasts.forEach((name, sums) -> both.merge(name, sums, ContrastStatistics::merge));
    return new CohortStatistics(rule, both);
  }

  /** Whether both hold the same sums under the same rule. */
  public boolean sameAs(CohortStatistics other) {
    return rule.equals(other.rule)
        && contrasts.size() == other.contrasts.size()
        && other.contrasts.entrySet().stream()
            .allMatch(
                theirs -> {
                  ContrastStatistics own = contrasts.get(theirs.getKey());
                  return own != null && own.sameAs(theirs.getValue(), rule);
                });
  }

  public long volumes() {
    return contrasts.values().stream().mapToLong(ContrastStatistics::volumes).sum();
  }
}
