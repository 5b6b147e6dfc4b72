package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.BidsFilter;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.bids.ProtocolNames;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapNames;
import org.unshade.dataset.input.Warnings;
import org.unshade.settings.InputException;

/**
 * Keeps the inputs of the chosen participants, sessions and contrasts. A choice that finds none is
 * a fault.
 */
public final class Selector {
  private Selector() {}

  public static List<Input> participants(List<Input> inputs, List<String> labels) {
    return labelled(inputs, labels, BidsDataset.SUBJECT, "--participant-label");
  }

  public static List<Input> sessions(List<Input> inputs, List<String> labels) {
    return labelled(inputs, labels, "ses-", "--session-label");
  }

  public static List<Input> filtered(List<Input> inputs, @Nullable BidsFilter filter) {
    if (filter == null) {
      return inputs;
    }
    List<Input> kept =
        inputs.stream()
            .filter(
                input -> {
                  String ending =
                      input.image().name().substring(ScanSearch.stem(input.image()).length());
                  return filter.keeps(BidsName.of(input.stem()), ending);
                })
            .toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "--bids-filter-file matches no scan", "check it against the inputs' names");
    }
    return kept;
  }

  public static List<Input> contrasts(List<Input> inputs, List<String> typed, Warnings warnings) {
    List<String> wanted = typed.stream().map(Contrasts::normalize).distinct().toList();
    List<Input> named = new ArrayList<>();
    boolean allMaps = inputs.stream().allMatch(Input::isQuantitative);
    for (Input input : inputs) {
      boolean unnamed = input.namedContrast().isEmpty();
      boolean takesName =
          unnamed
              && wanted.size() == 1
              && (allMaps
                  || !input.isQuantitative()
                  || MapNames.isQuantitativeContrast(wanted.get(0)))
              && (input.contrast().isEmpty()
                  || wanted.contains(input.contrast())
                  || !ProtocolNames.knows(wanted.get(0)));
      named.add(takesName ? input.withContrast(wanted.get(0)) : input);
      if (unnamed && !takesName && !wanted.isEmpty() && !wanted.contains(input.contrast())) {
        warnings.add(
            input.contrast().isEmpty()
                ? "--contrast leaves out scans whose contrast is unknown"
                : "--contrast leaves out scans whose protocols have other contrasts",
            input.id());
      }
    }
    return keep(named, wanted, Input::contrast, "--contrast");
  }

  private static List<Input> labelled(
      List<Input> inputs, List<String> labels, String prefix, String option) {
    List<String> wanted =
        labels.stream().map(it -> it.startsWith(prefix) ? it : prefix + it).toList();
    return keep(inputs, wanted, input -> entity(input, prefix), option);
  }

  private static List<Input> keep(
      List<Input> inputs, List<String> wanted, Function<Input, String> property, String option) {
    if (wanted.isEmpty()) {
      return inputs;
    }
    Set<String> present = new TreeSet<>(inputs.stream().map(property).toList());
    present.remove("");
    List<String> absent = wanted.stream().filter(it -> !present.contains(it)).toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          option + " matches no scan for " + Warnings.some(absent),
          present.isEmpty()
              ? "check it against the inputs' names"
              : "there are scans for " + Warnings.some(List.copyOf(present)));
    }
    Set<String> kept = Set.copyOf(wanted);
    return inputs.stream().filter(input -> kept.contains(property.apply(input))).toList();
  }

  /** The first word of the id, or else of the file's name, that starts so, as sub-01 does. */
  public static String entity(Input input, String prefix) {
    return Stream.of((input.id() + "/" + input.stem()).split("[/_]", -1))
        .filter(word -> word.startsWith(prefix))
        .findFirst()
        .orElse("");
  }
}
