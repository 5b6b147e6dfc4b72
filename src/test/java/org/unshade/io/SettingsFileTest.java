package org.unshade.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.settings.InputException;

class SettingsFileTest {

  private static Map<String, String> read(String text, Charset charset) throws IOException {
    return SettingsFile.read(new ByteArrayInputStream(text.getBytes(charset)), "my.conf");
  }

  @Test
  void refusesAValueButNotACommentInAnUnknownCodePage() {
    assertThatThrownBy(() -> read("# шаг\nmask = маска.nii", Charset.forName("windows-1251")))
        .hasMessageContainingAll("line 2", "UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsEntriesInOrderHoweverTheyWereSaved(String charset) throws IOException {
    String text =
        "# mine\r\nformat-version = 1\r\n\r\n N4.Knot_Spacing=50 # mm\r\nmask = \"Müller #2.nii\"\r\n";
    assertThat(read(text, Charset.forName(charset)))
        .containsExactly(entry("n4.knot-spacing", "50"), entry("mask", "Müller #2.nii"));
  }

  @ParameterizedTest
  @CsvSource({
    "A = 2,second time",
    "b,not a setting",
    "b = # none,no value",
    "format-version = 2,newer"
  })
  void namesTheLineOfAFault(String line, String cause) {
    assertThatThrownBy(() -> read("a = 1\n" + line, UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("my.conf, line 2", cause);
  }
}
