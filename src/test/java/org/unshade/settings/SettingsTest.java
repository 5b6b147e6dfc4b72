package org.unshade.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Setting<Double> WIDTH = Setting.number("width", "2", 0.5, 10, "");
  private static final Setting<Integer> ITERATIONS = Setting.integer("iterations", null, 1, 9, "");
  private static final Setting<Boolean> FAST = Setting.toggle("fast", false, "");

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "11", "NaN", "1,5", "2d", "0x1p1", ""})
  void refusesWhatIsNotANumberInRange(String text) {
    assertThatThrownBy(() -> WIDTH.parse(text))
        .hasMessage("the setting width cannot be '" + text + "'; give a number from 0.5 to 10");
  }

  @Test
  void refusesAFractionForACount() {
    assertThatThrownBy(() -> ITERATIONS.parse("2.5")).hasMessageContaining("whole number");
  }

  @ParameterizedTest
  @CsvSource({
    "1e-12,1e-12",
    "0.000025,2.5e-5",
    "0.001,0.001",
    "0,0",
    "100000,100000",
    "2000000,2e6",
    "2147483647,2147483647"
  })
  void longRunsOfZerosPrintAsExponents(double value, String text) {
    assertThat(Numbers.readable(value)).isEqualTo(text);
  }

  @Test
  void resolvesToOneSpellingAndLeavesOutWhatHasNoValue() {
    Settings given = new Settings(Map.of("width", " 0.50 ", "fast", "Yes"));
    assertThat(given.resolve(List.of(WIDTH, ITERATIONS, FAST)))
        .isEqualTo(Map.of("width", "0.5", "fast", "true"));
    assertThat(Settings.DEFAULTS.get(WIDTH)).isEqualTo(2);
  }
}
