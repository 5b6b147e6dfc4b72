package org.unshade.cli;

import java.util.ArrayList;
import java.util.List;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.standardize.ScaleRule;

/** The pages of --help. Flags, ranges and defaults come from the settings' own declarations. */
final class Help {
  private static final int WIDTH = 100;
  private static final int FLAG_COLUMN = 28;

  private static final String INPUTS =
      "INPUT is an image, a folder of images or DICOM files, a glob, a BIDS dataset or a manifest (a table of scans).";

  private static final List<Setting<?>> RARER =
      List.of(
          Options.FORMAT,
          Options.OUTPUT_FORMAT,
          Options.ENCODING,
          Options.LONGITUDINAL,
          Options.WEIGHTS,
          Options.FRAME,
          Options.CHANNELS,
          Options.SESSION_LABEL,
          Options.BIDS_FILTER_FILE,
          Options.FIELD_COLUMN,
          Options.ACQUISITION_COLUMN,
          Options.SUBJECT_COLUMN,
          Options.FIT_UNIT1,
          Options.FIT_MAPS,
          ScaleRule.LANDMARKS,
          ScaleRule.PERCENTILES,
          ScaleRule.RANGE);

  private record Page(String arguments, String purpose, String details, List<String> examples) {}

  private final List<String> lines = new ArrayList<>();

  private Help() {}

  static List<String> overview() {
    Help help = new Help();
    help.add(
        "Usage: unshade COMMAND ARGUMENTS... [FLAGS]",
        "       unshade BIDS_DIR OUTPUT_DIR participant|group [FLAGS]",
        "Removes the bias field from MR scans and puts cohorts on one intensity scale.",
        "");
    for (Command command : Command.values()) {
      help.entry(command.word(), page(command).purpose());
    }
    help.add("");
    help.entry("COMMAND --help", "Lists a command's flags.");
    help.entry("--help --method NAME", "Gives a method's flags and its citation.");
    help.entry("--version", "Shows the version.");
    help.add(
        "",
        "Exit codes: 0 all done; 2 wrong command, nothing started; 3 some volumes failed; 1 any other error.");
    return help.lines;
  }

  /** The rarer flags are only named, unless the page is to be whole. */
  static List<String> of(Command command, boolean whole) {
    Page page = page(command);
    Help help = new Help();
    help.add(
        "Usage: unshade " + command.word() + " " + page.arguments() + " [FLAGS]", "", "Examples:");
    page.examples().forEach(example -> help.add("  unshade " + command.word() + " " + example));
    help.add("");
    help.wrap("", page.purpose() + " " + page.details(), 0);
    help.add("");
    List<Setting<?>> rarer =
        command.settings().stream().filter(it -> !whole && RARER.contains(it)).toList();
    command.settings().stream().filter(it -> !rarer.contains(it)).forEach(help::flag);
    Grammar.generalFlags(command)
        .forEach(flag -> help.entry((flag.name() + " " + flag.value()).strip(), flag.help()));
    if (command.runsMethods()) {
      if (!rarer.isEmpty()) {
        help.add("");
        help.wrap(
            "",
            "--help --verbose also explains "
                + String.join(", ", rarer.stream().map(it -> "--" + it.name()).toList())
                + ".",
            0);
      }
      help.add(
          "",
          "Methods: " + String.join(", ", Methods.all().stream().map(Method::name).toList()) + ".",
          "--help --method NAME gives a method's own flags, such as --iterations, and its citation.");
    }
    return help.lines;
  }

  static List<String> of(Method method) {
    Help help = new Help();
    help.add("Usage: unshade correct INPUT... OUTPUT --method " + method.name() + " [FLAGS]", "");
    help.wrap("", method.summary(), 0);
    if (!method.settings().isEmpty()) {
      help.add("");
      method.settings().forEach(help::flag);
    }
    method
        .citation()
        .ifPresent(
            paper -> {
              help.add("");
              help.wrap("Citation: ", paper, 0);
            });
    return help.lines;
  }

  private static Page page(Command command) {
    return switch (command) {
      case CORRECT ->
          new Page(
              "INPUT... OUTPUT",
              "Corrects scans, and writes a table and a report about them.",
              INPUTS
                  + " OUTPUT is a folder, or an image file if there is one scan. Run the same command again to continue an interrupted run.",
              List.of(
                  "scan.nii.gz corrected.nii.gz --save-field",
                  "scans/ out/ --standardize",
                  "manifest.csv out/ --method n4 --iterations 50,50,30"));
      case TRAIN ->
          new Page(
              "INPUT... MODEL.json",
              "Trains a cohort model: a standard intensity scale for each contrast.",
              INPUTS + " An INPUT may also be a model file, which is merged into the new model.",
              List.of("scans/ model.json", "site-a.json site-b.json merged.json"));
      case COMPARE ->
          new Page(
              "INPUT... OUTPUT --methods A,B",
              "Ranks several methods on the same scans.",
              INPUTS
                  + " If n4 is among the methods, --iterations applies to n4 only. Use --set for the others.",
              List.of(
                  "scans/ ranked/ --methods auto,n4,none",
                  "scans/ ranked/ --methods n3,n4 --set n3.iterations=20"));
      case VALIDATE ->
          new Page(
              "INPUT... OUTPUT",
              "Scores methods on your own scans, with no ground truth.",
              INPUTS
                  + " The methods are auto and n4 unless you name others. The method none, which does not correct, is always added."
                  + " Every scan takes the trials follow and noise. The other trials need a manifest column."
                  + " The trial lesion needs the column lesion, organs needs organ_labels, twins needs twin_image, and truth needs true_field, normalized_image or unshaded.",
              List.of(
                  "scans/ checked/",
                  "flair.nii.gz checked/ --lesion outline.nii.gz",
                  "manifest.csv checked/ --methods auto,n4,n3 --twin-column session"));
      case REPORT ->
          new Page(
              "OUTPUT",
              "Writes an output folder's report again.",
              "No scan is read.",
              List.of("out/"));
      case SIMULATE ->
          new Page(
              "OUTPUT",
              "Makes a cohort of head phantoms with known bias fields.",
              "Give OUTPUT/manifest.tsv to correct or compare as their INPUT.",
              List.of("phantoms/ --subjects 3 --noise 0,3,7 --field-strength 20,40"));
      case EXPORT ->
          new Page(
              "OUTPUT FOLDER",
              "Turns Parquet volumes back into images.",
              "OUTPUT is a folder that correct wrote with --format parquet or --format both.",
              List.of("out/ images/"));
    };
  }

  private void flag(Setting<?> setting) {
    SettingType<?> type = setting.type();
    boolean on = "true".equals(setting.fallback());
    String value =
        switch (type.form()) {
          case SWITCH -> on ? "[=false]" : "";
          case NUMBER -> " N";
          case NUMBERS, CHOICES, NAMES -> " LIST";
          case CHOICE, NAME -> " NAME";
          case FRACTION -> " K/N";
          case FILE -> " FILE";
          case FOLDER -> " FOLDER";
        };
    String range =
        switch (type.form()) {
          case NUMBER, NUMBERS, CHOICE, CHOICES ->
              " "
                  + Character.toUpperCase(type.accepted().charAt(0))
                  + type.accepted().substring(1)
                  + ".";
          case SWITCH, FRACTION, FILE, FOLDER, NAME, NAMES -> "";
        };
    boolean silent = setting.fallback() == null || (type.form() == SettingType.Form.SWITCH && !on);
    entry(
        "--" + setting.name() + value,
        setting.help() + range + (silent ? "" : " Default: " + setting.fallback() + "."));
  }

  private void entry(String name, String text) {
    wrap(String.format("  %-" + (FLAG_COLUMN - 3) + "s ", name), text, FLAG_COLUMN);
  }

  private void wrap(String head, String text, int indent) {
    StringBuilder line = new StringBuilder(head);
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() > WIDTH) {
        add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(indent));
      }
      line.append(word).append(' ');
    }
    add(line.toString().stripTrailing());
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }
}
