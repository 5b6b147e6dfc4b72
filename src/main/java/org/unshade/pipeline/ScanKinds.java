package org.unshade.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Warnings;
import org.unshade.standardize.levels.ScanTraits;

/** Notices scans that are trained as one contrast, yet fall into clearly different kinds. */
final class ScanKinds {

  private static final int MOST_KINDS = 8;

  private record Cluster(double[] sum, List<String> ids) {
    double distance(ScanTraits traits) {
      return ScanTraits.of(Arrays.stream(sum).map(it -> it / ids.size()).toArray())
          .distance(traits);
    }
  }

  private ScanKinds() {}

  /** One for each contrast that holds several kinds. The scans' traits are by id. */
  static List<String> warnings(List<Input> inputs, Map<String, ScanTraits> traitsById) {
    Map<String, List<Cluster>> byContrast = new TreeMap<>();
    for (Input input : inputs) {
      ScanTraits traits = traitsById.get(input.id());
      if (traits != null) {
        add(
            byContrast.computeIfAbsent(input.contrast(), name -> new ArrayList<>()),
            input.id(),
            traits);
      }
    }
    List<String> warnings = new ArrayList<>();
    byContrast.forEach(
        (contrast, kinds) -> {
          if (kinds.size() > 1) {
            warnings.add(
                "the scans of "
                    + (contrast.isEmpty() ? "unknown contrast" : contrast)
                    + " share one scale, but are of "
                    + kinds.size()
                    + " clearly different kinds: "
                    + kinds.stream()
                        .map(kind -> Warnings.some(kind.ids))
                        .collect(Collectors.joining(" | "))
                    + "; if those are different contrasts or body parts, name each in a manifest's contrast column");
          }
        });
    return warnings;
  }

  private static void add(List<Cluster> kinds, String id, ScanTraits traits) {
    Cluster kind =
        kinds.stream()
            .min(Comparator.comparingDouble(it -> it.distance(traits)))
            .filter(nearest -> nearest.distance(traits) <= 1 || kinds.size() == MOST_KINDS)
            .orElse(null);
    if (kind == null) {
      kinds.add(new Cluster(traits.toArray(), new ArrayList<>(List.of(id))));
    } else {
      Arrays.setAll(kind.sum, bin -> kind.sum[bin] + traits.toArray()[bin]);
      kind.ids.add(id);
    }
  }
}
