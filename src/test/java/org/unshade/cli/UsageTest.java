package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.Outputs;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Request;
import org.unshade.settings.Setting;

class UsageTest extends CommandTestBase {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          correct ~/in                                     | needs an input and an output
          corect ~/in ~/out                                | corect
          correct ~/in ~/out --colour red                  | --colour
          correct ~/in ~/out --method n5                   | no method 'n5'; choose one of auto
          correct ~/in ~/out --preset ants                 | preset cannot act with auto
          correct ~/in ~/out --method n4 --preset fast     | give one of ants, sitk, fmriprep
          correct ~/in ~/out --model ~/m.json              | --model cannot act
          correct ~/in ~/out --mask ~/absent.nii           | absent.nii does not exist
          correct ~/in ~/out --settings ~/absent.conf      | absent.conf does not exist
          correct ~/absent ~/out                           | absent
          correct ~/in ~/out --master nowhere              | Spark could not start
          correct ~/in ~/out.nii                           | 3 inputs
          correct ~/in/a.nii.gz ~/out.nii --standardize    | give --model
          correct ~/in/a.nii.gz ~/out.nii --format both    | --format cannot act
          correct ~/in/a.nii.gz ~/in/b.nii.gz              | b.nii.gz exists
          correct ~/in/a.nii.gz ~/in/a.nii.gz --overwrite  | never written to
          train ~/in ~/out                                 | does not end in .json
          train ~/in ~/m.json --method sbc                 | sbc needs a model
          correct ~/in ~/out --rounds 2 --iterations 3     | are one setting
          --help --method n5                               | no method 'n5'
          --method n4 report                               | flags go after the command
          compare ~/in ~/out                               | needs --methods
          report ~/in                                      | no readable run.json
          export ~/in ~/out                                | holds no volumes
          """)
  void badUsageIsOneLineAndStartsNothing(String line, String message) throws IOException {
    List<String> before = Outputs.files(folder);
    Object[] words =
        Arrays.stream(line.split(" ", -1)).map(it -> it.replace("~", folder.toString())).toArray();
    assertThat(expect(2, words).err()).contains(message).hasLineCount(1);
    assertThat(Outputs.files(folder)).isEqualTo(before);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void theHelpListsEverySetting(Command command) {
    assertThat(expect(0, "--help").out()).contains(command.word());
    String help = expect(0, command.word(), "--help").out();
    assertThat(help).startsWith("Usage: unshade " + command.word());
    for (Setting<?> setting : command.settings()) {
      assertThat(help).contains("--" + setting.name());
      assertThat(expect(0, command.word(), "--help", "--verbose").out())
          .containsPattern("\n  --" + setting.name() + "[ \\[]");
    }
  }

  @Test
  void theHelpOfCorrectIsShortAndOpensWithThreeExamples() {
    List<String> lines = expect(0, "correct", "--help").out().lines().toList();

    assertThat(lines).hasSizeLessThanOrEqualTo(50).allMatch(line -> line.length() <= 100);
    assertThat(lines.subList(3, 6)).allMatch(line -> line.startsWith("  unshade correct "));
  }

  @Test
  void eachMethodsHelpGivesItsFlagsAndHidesTheirAliases() {
    for (Method method : Methods.all()) {
      String help = expect(0, "correct", "--help", "--method", method.name()).out();

      method.settings().forEach(setting -> assertThat(help).contains("--" + setting.name()));
      assertThat(help).doesNotContain("rounds", "00000 ", "0.0000");
      assertThat(help.contains("--iterations")).isEqualTo(!method.name().equals("none"));
    }
    assertThat(expect(0, "--help", "--method", "PABIC").out())
        .contains("Citation: M. Styner", "from 1e-12 to 1e12");
  }

  @Test
  void namesAndChoicesMayBeInAnyCase() {
    Map<String, String> flags = Map.of("methods", "AUTO,N4,auto", "N4.preset", "SITK");

    assertThat(Request.of(Command.COMPARE, List.of("in", "out"), Map.of(), flags).shapingSettings())
        .containsEntry("methods", "auto,n4")
        .containsEntry("n4.preset", "sitk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          auto,n3 | stiffness=1     | iterations=7      | 7   | 7
          auto,n3 | rounds=5        | iterations=7      | 7   | 7
          auto,n3 | n3.iterations=5 | rounds=7          | 7   | 7
          auto,n3 | iterations=5    | n3.rounds=7       | 5   | 7
          auto,n4 | rounds=5        | iterations=7      | 5   | 7
          auto,n4 | stiffness=1     | iterations=7,7    | 200 | 7,7
          auto,n4 | iterations=5    | auto.iterations=7 | 7   | 5
          """)
  void iterationsAndRoundsAreOneSettingExceptBesideN4(
      String methods, String entry, String flag, String first, String second) {
    String[] stored = entry.split("=", 2);
    String[] typed = flag.split("=", 2);

    Map<String, String> settings =
        Request.of(
                Command.COMPARE,
                List.of("in", "out"),
                Map.of(stored[0], stored[1]),
                Map.of("methods", methods, typed[0], typed[1]))
            .shapingSettings();

    assertThat(settings)
        .containsEntry("auto.rounds", first)
        .containsEntry(methods.endsWith("n4") ? "n4.iterations" : "n3.rounds", second);
  }

  @Test
  void flagsWinOverTheSettingsFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my.conf"), "method = n4\nn4.preset = sitk\nsave-mask = yes\n");
    expect(0, "correct", in, out, "--settings", file, "--preset", "ants");
    assertThat(out.resolve("run.json")).content().contains("\"n4.preset\" : \"ants\"");
    assertThat(out.resolve("a_mask.nii.gz")).exists();
  }

  @Test
  void theShippedSettingsFileIsValid() {
    Path shipped = Path.of("conf/unshade.conf").toAbsolutePath();
    assertThat(expect(0, "correct", in, out, "--settings", shipped, "--dry-run").out())
        .contains("3 of 3");
  }

  @Test
  void aSettingGoesToEveryMethodThatHasItUnlessOneIsNamed() {
    Map<String, String> given =
        Map.of("methods", "pabic,sparse-poly,none", "degree", "2", "pabic.degree", "1");
    assertThat(Request.of(Command.COMPARE, List.of("in", "out"), Map.of(), given).methods())
        .extracting(choice -> choice.settings().given())
        .containsExactly(Map.of("degree", "1"), Map.of("degree", "2"), Map.of());
  }

  @Test
  void participantLabelsMayComeBeforeThePathsOrAsAListAfterThem() {
    String[] args = {
      "correct", "--participant-label", "01", "in", "out", "--participant_label", "02", "03"
    };
    Invocation invocation = Invocation.of(Grammar.parserFor(args).parseArgs(args));
    assertThat(invocation.paths()).containsExactly("in", "out");
    assertThat(invocation.flags()).isEqualTo(Map.of("participant-label", "01,02,03"));
  }
}
