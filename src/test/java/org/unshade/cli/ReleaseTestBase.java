package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;

/**
 * An earlier release's commands, on the files that it wrote. A sample is never made anew. In it,
 * resumed.txt lists the commands that made the finished folders.
 */
abstract class ReleaseTestBase extends CommandTestBase {
  /** The folder has moved, and flags are worded by the release that writes the table. */
  private static final Set<String> REWRITTEN_COLUMNS = Set.of("path", "flags");

  abstract Path sample();

  @BeforeEach
  void copySample() throws IOException {
    copy(sample());
  }

  @Test
  void itsFinishedFoldersResumeAndRedoNothing() throws IOException {
    for (String command : Files.readAllLines(sample().resolve("resumed.txt"))) {
      assertResumes(command);
    }
  }

  private void assertResumes(String command) throws IOException {
    String[] words = command.split(" ", -1);
    String output = words[0].equals("bids") ? words[1] : words[2];
    JsonNode before = runRecord(sample().resolve(output));

    expect(0, (Object[]) words);

    JsonNode after = runRecord(folder.resolve(output));
    assertThat(after.at("/counts/reused")).as(command).isEqualTo(before.at("/counts/inputs"));
    assertThat(after.get("settings")).as(command).isEqualTo(before.get("settings"));
    assertThat(after.get("counts").fieldNames())
        .toIterable()
        .containsAll(() -> before.get("counts").fieldNames());
    assertThat(after.fieldNames()).toIterable().containsAll(before::fieldNames);
    assertThat(Outputs.images(folder.resolve(output)))
        .isEqualTo(Outputs.images(sample().resolve(output)));
    assertSameTable(output, "metrics");
  }

  void assertSameTable(String output, String table) throws IOException {
    assertThat(Outputs.table(folder.resolve(output), table))
        .isNotEmpty()
        .zipSatisfy(
            Outputs.table(sample().resolve(output), table),
            (now, then) -> {
              assertThat(now.keySet()).containsAll(then.keySet());
              then.keySet().removeAll(REWRITTEN_COLUMNS);
              assertThat(now).containsAllEntriesOf(then);
            });
  }

  private static JsonNode runRecord(Path output) throws IOException {
    return new ObjectMapper().readTree(output.resolve("run.json").toFile());
  }
}
