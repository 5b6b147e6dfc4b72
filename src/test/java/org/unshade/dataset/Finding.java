package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.unshade.io.MemorySource.ROOT;

import java.util.List;
import java.util.Map;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Selection;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.settings.InputException;

/** A store to fill with files, and short ways to search it. */
abstract class Finding {
  static final Selection ALL = selection(List.of(), List.of(), null, Map.of());

  final MemorySource source = new MemorySource();

  static Selection selection(
      List<String> participants,
      List<String> contrasts,
      Location maskDir,
      Map<Companion, Location> companions) {
    return new Selection(
        participants, List.of(), null, contrasts, maskDir, companions, null, false, null, false);
  }

  Cohort find(Selection selection, String... typed) {
    return Inputs.find(source, ROOT, List.of(typed), selection, ROOT.child("out"));
  }

  List<String> ids(String... typed) {
    return ids(find(ALL, typed));
  }

  static List<String> ids(Cohort cohort) {
    return cohort.inputs().stream().map(Input::id).toList();
  }

  void assertRefused(Selection selection, String typed, String... words) {
    assertThatThrownBy(() -> find(selection, typed))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  /** Each input's mask, by its path from the root. */
  List<String> masks(String typed, String maskDir) {
    Selection selection = selection(List.of(), List.of(), ROOT.child(maskDir), Map.of());
    return find(selection, typed).inputs().stream()
        .map(input -> input.companions().getOrDefault(Companion.MASK, ROOT).relativeTo(ROOT))
        .toList();
  }
}
