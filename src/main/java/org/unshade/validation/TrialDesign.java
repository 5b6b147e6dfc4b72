package org.unshade.validation;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.settings.InputException;
import org.unshade.settings.SettingType;

/**
 * What a manifest's row says of its trials, as typed; each is empty where it says nothing.
 *
 * @param trials the only ones to run
 * @param addedLoops the {@link Loops} that take the place of the seeded fields
 * @param unshaded whether the scan has no shading of its own
 */
public record TrialDesign(String trials, String addedLoops, String unshaded) {
  public static final SettingType<List<TrialKind>> TRIALS =
      SettingType.choices(List.of(TrialKind.values()), TrialKind::word);

  /** Refuses a cell that cannot be read. */
  public static TrialDesign of(Map<String, String> columns) {
    TrialDesign design =
        new TrialDesign(
            cell(columns, "trials"), cell(columns, "added_loops"), cell(columns, "unshaded"));
    design.allowed();
    design.loops();
    design.isUnshaded();
    return design;
  }

  public List<TrialKind> allowed() {
    return trials.isEmpty() ? List.of(TrialKind.values()) : parse("trials", trials, TRIALS);
  }

  public @Nullable Loops loops() {
    return addedLoops.isEmpty() ? null : Loops.parse(addedLoops);
  }

  public boolean isUnshaded() {
    return !unshaded.isEmpty() && parse("unshaded", unshaded, SettingType.SWITCH);
  }

  /** A column's name may have any letter case. What R and pandas write for no value is empty. */
  static String cell(Map<String, String> columns, String name) {
    return columns.entrySet().stream()
        .filter(it -> it.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .filter(it -> !it.matches("(?i)-|#?n/?a|nan|null"))
        .findFirst()
        .orElse("");
  }

  private static <T> T parse(String column, String text, SettingType<T> type) {
    T value = type.parser().apply(text);
    if (value == null) {
      throw new InputException(
          "the column " + column + " cannot be '" + text + "'", "give " + type.accepted());
    }
    return value;
  }
}
