package org.unshade.cli.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Scans;
import org.unshade.results.table.Table;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

class WorkerRequestTest {
  @TempDir Path folder;

  @Test
  void aCorrectedScanEndsWithItsTypedRow() throws IOException {
    Scans.write(folder.resolve("=a \u00e9.nii"), Scans.head(1));

    List<JsonNode> replies = ask("correct", "--", "=a \u00e9.nii", "b.nii");

    JsonNode last = replies.get(replies.size() - 1);
    assertThat(last.get(0).asText()).isEqualTo("rows");
    JsonNode row = last.get(1).get(0);
    assertThat(row.get("id").asText()).isEqualTo("=a \u00e9");
    assertThat(row.get("rounds").isInt()).isTrue();
    assertThat(row.get("converged").isBoolean()).isTrue();
    assertThat(row.get("error").isNull()).isTrue();
    assertThat(folder.resolve("b.nii")).isNotEmptyFile();
  }

  @Test
  void aBrokenScanIsAFailureWithNoRow() throws IOException {
    Files.writeString(folder.resolve("a.nii"), "no image");

    List<JsonNode> replies = ask("correct", "a.nii", "b.nii");

    assertThat(replies).extracting(it -> it.get(0).asText()).containsExactly("failure", "rows");
    assertThat(replies.get(0).get(1).get(1).asText()).contains("a.nii");
    assertThat(replies.get(1).get(1)).isEmpty();
  }

  @Test
  void badUsageHasTheCommandLinesMessage() throws IOException {
    assertThat(ask("correct", "--shade=1", "a.nii", "b.nii"))
        .singleElement()
        .asString()
        .contains("misuse", "--shade", "see unshade correct --help");
    assertThat(ask("correct", "a.nii", "b.nii"))
        .singleElement()
        .asString()
        .contains("misuse", folder.resolve("a.nii").toString());
  }

  @Test
  void numbersThatAreNotFiniteStayNumbers() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Column<Double> column = new Column<>("x", ColumnType.NUMBER, value -> value);

    new WorkerReplies(out).rows(new Table<>(List.of(column), List.of(Double.NaN, 1.0)));

    assertThat(out.toString(UTF_8)).isEqualTo("[\"rows\",[{\"x\":NaN},{\"x\":1.0}]]\n");
  }

  private List<JsonNode> ask(String... arguments) throws IOException {
    String request =
        WorkerReplies.JSON.writeValueAsString(
            Map.of("folder", folder.toString(), "arguments", arguments));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    WorkerRequest.parse(request).answer(new WorkerReplies(out));
    List<JsonNode> replies = new ArrayList<>();
    for (String line : out.toString(UTF_8).lines().toList()) {
      replies.add(WorkerReplies.JSON.readTree(line));
    }
    return replies;
  }
}
