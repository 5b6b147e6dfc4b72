package org.unshade.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.pipeline.task.TaskEvent;

class ConsoleTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private long seconds;

  @Test
  void theEstimateIgnoresResultsOfAnEarlierRun() {
    Console console = console(true);
    console.stage("correcting", 6);
    seconds = 100;
    console.advance(new TaskEvent("a", "", List.of(), true));
    seconds = 110;
    console.advance(new TaskEvent("b", "", List.of(), false));
    assertThat(out.toString(UTF_8))
        .contains("\rcorrecting [" + "#".repeat(10) + "-".repeat(20) + "] 2/6, about 40 s left");
  }

  @Test
  void elsewhereProgressIsAFewPlainLines() {
    Console console = console(false);
    console.stage("correcting", 20);
    for (seconds = 1; seconds <= 20; seconds++) {
      console.advance(new TaskEvent("scan", "", List.of(), false));
    }
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "correcting 0/20", "correcting 10/20, about 10 s left", "correcting 20/20");
  }

  @Test
  void aFailureIsOneLineWhateverItsIdHolds() {
    console(false).advance(new TaskEvent("a\nb\033[2J", "cause; cure", List.of(), false));
    assertThat(err.toString(UTF_8).lines()).containsExactly("failed: a b [2J: cause; cure");
  }

  private Console console(boolean terminal) {
    return new Console(
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8),
        terminal,
        () -> seconds * 1_000_000_000);
  }
}
