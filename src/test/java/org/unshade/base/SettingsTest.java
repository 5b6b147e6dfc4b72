package org.unshade.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Setting<Double> WIDTH = Setting.number("width", "2", 0.5, 10, "");
  private static final Setting<Integer> ROUNDS = Setting.integer("rounds", null, 1, 9, "");
  private static final Setting<Boolean> FAST = Setting.toggle("fast", false, "");

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "11", "NaN", "1,5", "2d", "0x1p1", ""})
  void refusesWhatIsNotANumberInRange(String text) {
    assertThatThrownBy(() -> WIDTH.parse(text))
        .hasMessage("the setting width cannot be '" + text + "'; give a number from 0.5 to 10");
  }

  @Test
  void refusesAFractionForACount() {
    assertThatThrownBy(() -> ROUNDS.parse("2.5")).hasMessageContaining("whole number");
  }

  @Test
  void resolvesToOneSpellingAndLeavesOutWhatHasNoValue() {
    Settings given = new Settings(Map.of("width", " 0.50 ", "fast", "Yes"));
    assertThat(given.resolve(List.of(WIDTH, ROUNDS, FAST)))
        .isEqualTo(Map.of("width", "0.5", "fast", "true"));
    assertThat(Settings.DEFAULTS.get(WIDTH)).isEqualTo(2);
  }
}
