package org.unshade.validation;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How the methods did in one trial on one group of scans. Only the scans that every method finished
 * count, so that each is judged on the same ones.
 *
 * @param byMethod each method's scores, from the best to the worst
 */
public record Standing(TrialKind trial, String group, Map<String, List<TrialScore>> byMethod) {

  /** By trial, and then by the groups' first appearance. */
  public static List<Standing> of(List<TrialScore> scores, List<String> methods) {
    List<Standing> standings = new ArrayList<>();
    for (TrialKind trial : TrialKind.values()) {
      List<TrialScore> own = scores.stream().filter(it -> it.trial() == trial).toList();
      Map<String, Long> finished =
          own.stream().collect(groupingBy(it -> it.scan().id(), counting()));
      own.stream()
          .filter(it -> finished.getOrDefault(it.scan().id(), 0L) == methods.size())
          .collect(groupingBy(TrialScore::group, LinkedHashMap::new, Collectors.toList()))
          .forEach((group, all) -> standings.add(new Standing(trial, group, split(all, methods))));
    }
    return standings;
  }

  private static Map<String, List<TrialScore>> split(List<TrialScore> all, List<String> methods) {
    Map<String, List<TrialScore>> byMethod = new LinkedHashMap<>();
    for (String method : methods) {
      byMethod.put(
          method,
          all.stream()
              .filter(it -> it.method().equals(method))
              .sorted(Comparator.comparingDouble(TrialScore::error))
              .toList());
    }
    return byMethod;
  }

  public int scans() {
    return byMethod.values().iterator().next().size();
  }

  public double mean(String method) {
    return trial.mean(
        byMethod.getOrDefault(method, List.of()).stream().mapToDouble(TrialScore::error).toArray());
  }
}
