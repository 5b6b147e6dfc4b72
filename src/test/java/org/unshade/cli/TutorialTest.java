package org.unshade.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.volume.Vectors;

/** Runs the tutorial's commands as its page gives them, and compares what they print with it. */
class TutorialTest extends CommandTestBase {
  private static final String LAUNCHER = "jobs/unshade ";

  /** A block of commands, and the block of their output if the page shows one. */
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\n(.*?)\n```\n(?:\n```text\n(.*?)\n```\n)?");

  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

  /** In the page's output, three dots stand for whatever varies between runs or is left out. */
  private static final Pattern WORD = Pattern.compile("\\.\\.\\.|" + DECIMAL + "|\\s+|.");

  @Test
  void theCommandsGiveWhatThePageSays() throws IOException, InterruptedException {
    String page = Files.readString(Path.of("docs/tutorial.md"));
    Outputs.copy(Path.of("datasets/demo"), folder.resolve("datasets/demo"));
    List<MatchResult> steps = STEP.matcher(page).results().toList();
    assertThat(steps.stream().filter(step -> step.group(2) != null))
        .isNotEmpty()
        .hasSameSizeAs(Pattern.compile("```text").matcher(page).results().toList());

    for (MatchResult step : steps) {
      String printed = run(step.group(1));
      if (step.group(2) != null) {
        assertShows(printed, step.group(2));
      }
    }
    assertTheProseHolds(folder.resolve("tutorial"));
  }

  private static void assertTheProseHolds(Path tutorial) throws IOException {
    float[] scan = Scans.read(tutorial.resolve("scans/sub-001_T1w.nii.gz")).voxels();
    float[] field = Scans.read(tutorial.resolve("corrected/sub-001_T1w_field.nii.gz")).voxels();
    float[] even = Scans.read(tutorial.resolve("corrected/sub-001_T1w_corrected.nii.gz")).voxels();
    assertThat(Vectors.weighted(even, field)).containsExactly(scan, within(0.01f));

    assertThat(Outputs.table(tutorial.resolve("corrected"), "metrics"))
        .hasSize(8)
        .allSatisfy(
            row -> {
              assertThat(row).containsEntry("status", "done").doesNotContainKey("flags");
              assertThat(Double.parseDouble(row.get("cv_white_after")))
                  .isLessThan(Double.parseDouble(row.get("cv_white_before")));
            });

    Path cohort = tutorial.resolve("standardized");
    assertThat(highestOverLowest(Outputs.column(cohort, "mean_white_before"))).isGreaterThan(2);
    assertThat(highestOverLowest(Outputs.column(cohort, "mean_white_after"))).isLessThan(1.02);
    assertThat(Outputs.images(cohort).keySet())
        .filteredOn(name -> name.endsWith("_corrected.nii.gz"))
        .hasSize(8);
  }

  private static double highestOverLowest(List<String> column) {
    var values = column.stream().mapToDouble(Double::parseDouble).summaryStatistics();
    return values.getMax() / values.getMin();
  }

  /** Unshade runs in this JVM, which spares each step the start of Java and Spark. */
  private String run(String commands) throws IOException, InterruptedException {
    if (commands.startsWith(LAUNCHER)) {
      Printed printed = expect(0, (Object[]) commands.substring(LAUNCHER.length()).split(" ", -1));
      assertThat(printed.err()).as("the page mentions no warning").isEmpty();
      return printed.out();
    }
    Process shell =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", commands)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as(commands + "\n" + printed).isZero();
    return printed;
  }

  /**
   * Words and whole numbers must be equal. Decimals may differ as rounding between machines does.
   */
  private static void assertShows(String printed, String shown) {
    String form =
        WORD.matcher(shown).results().map(it -> form(it.group())).collect(Collectors.joining());
    var match = Pattern.compile("(?ms)^" + form + "$").matcher(printed);
    assertThat(match.find())
        .as("the page shows%n%s%nbut the output is%n%s", shown, printed)
        .isTrue();
    List<MatchResult> decimals = DECIMAL.matcher(shown).results().toList();
    for (int i = 0; i < decimals.size(); i++) {
      double expected = Double.parseDouble(decimals.get(i).group());
      assertThat(Double.parseDouble(match.group(i + 1)))
          .as(printed)
          .isCloseTo(expected, within(0.011 + 0.005 * expected));
    }
  }

  private static String form(String word) {
    if (word.equals("...")) {
      return ".*?";
    }
    if (word.isBlank()) {
      return "\\s+";
    }
    return DECIMAL.matcher(word).matches() ? "([\\d.]+)" : Pattern.quote(word);
  }
}
