package org.unshade.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.unshade.io.bids.Contrasts;
import org.unshade.settings.InputException;

/**
 * Keeps the inputs of the chosen participants and contrasts. A choice that finds none is a fault.
 */
final class Selector {
  private Selector() {}

  static List<Input> participants(List<Input> inputs, List<String> labels) {
    List<String> wanted = labels.stream().map(BidsDataset::folderName).toList();
    return keep(inputs, wanted, Selector::participant, "--participant-label");
  }

  static List<Input> contrasts(List<Input> inputs, List<String> typed, Warnings warnings) {
    List<String> wanted = typed.stream().map(Contrasts::normalize).distinct().toList();
    List<Input> named = new ArrayList<>();
    for (Input input : inputs) {
      boolean unknown = input.contrast().isEmpty();
      named.add(unknown && wanted.size() == 1 ? input.withContrast(wanted.get(0)) : input);
      if (unknown && wanted.size() > 1) {
        warnings.add("--contrast leaves out scans whose contrast is unknown", input.id());
      }
    }
    return keep(named, wanted, Input::contrast, "--contrast");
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

  /** The first word of the id, or else of the file's name, that is like sub-01. */
  private static String participant(Input input) {
    return Stream.of((input.id() + "/" + ScanSearch.stem(input.image())).split("[/_]", -1))
        .filter(word -> word.startsWith(BidsDataset.SUBJECT))
        .findFirst()
        .orElse("");
  }
}
