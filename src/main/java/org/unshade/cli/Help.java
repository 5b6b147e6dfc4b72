package org.unshade.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unshade.base.Setting;
import org.unshade.cohort.request.Command;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import picocli.CommandLine.Model.CommandSpec;

/** The words of --help. Defaults and ranges come from the settings themselves. */
final class Help {
  static final String[] SYNOPSIS = {
    "unshade COMMAND ARGUMENTS... [FLAGS]",
    "       unshade BIDS_DIR OUTPUT_DIR participant|group [FLAGS]"
  };
  static final String DESCRIPTION =
      "Removes the bias field from MR scans and puts cohorts on one intensity scale.%n";
  static final String[] FOOTER = {
    "",
    "unshade COMMAND --help lists a command's flags.",
    "Exit codes: 0 all done; 2 bad usage, nothing started; 3 some volumes failed; 1 anything else."
  };

  private static final String INPUTS =
      "INPUT is a volume, a folder, a glob, a BIDS dataset or a manifest, at any Hadoop URI.";

  private record Page(String arguments, String purpose, String details) {}

  private Help() {}

  /** The methods are listed only in full help, since loading them takes time. */
  static void describe(CommandSpec spec, Command command, boolean inFull) {
    Page page = page(command);
    spec.usageMessage()
        .customSynopsis("unshade " + command.word() + " " + page.arguments() + " [FLAGS]")
        .description(page.purpose(), page.details(), "");
    if (inFull && command.runsMethods()) {
      spec.usageMessage().footer(methods());
    }
  }

  private static Page page(Command command) {
    return switch (command) {
      case CORRECT ->
          new Page(
              "INPUT... OUTPUT",
              "Corrects scans, and writes a table and a report about them.",
              INPUTS
                  + " OUTPUT is a folder, or for one volume a .nii or .nii.gz file."
                  + " The same command again does only what is missing.");
      case TRAIN ->
          new Page(
              "INPUT... MODEL.json",
              "Trains a cohort model: a standard intensity scale for each contrast.",
              INPUTS + " Model files among the inputs are merged in.");
      case COMPARE ->
          new Page(
              "INPUT... OUTPUT --methods A,B", "Ranks several methods on the same scans.", INPUTS);
      case REPORT ->
          new Page("OUTPUT", "Writes an output folder's report again.", "No scan is read.");
      case SIMULATE ->
          new Page(
              "OUTPUT",
              "Makes a cohort of head phantoms with known fields.",
              "OUTPUT/manifest.tsv lists them for correct and compare.");
      case EXPORT ->
          new Page(
              "OUTPUT FOLDER",
              "Turns Parquet volumes back into images.",
              "OUTPUT comes from correct --format parquet or both.");
    };
  }

  private static String[] methods() {
    List<String> lines = new ArrayList<>(List.of("", "Methods, each with its own flags:"));
    for (Method method : Methods.all()) {
      lines.add("");
      lines.addAll(wrapped(method.name() + ": ", literal(method.summary()), 2));
      for (Setting<?> setting : method.settings()) {
        String flag = "  --" + setting.name() + (setting.isToggle() ? "" : "=" + label(setting));
        lines.addAll(wrapped(String.format("%-31s ", flag), explain(setting), 32));
      }
    }
    return lines.toArray(String[]::new);
  }

  private static List<String> wrapped(String head, String text, int indent) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(head);
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() > 98) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(indent));
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }

  static String explain(Setting<?> setting) {
    String range = setting.range();
    boolean limited = range.contains(" from ") || range.startsWith("one of");
    boolean offByDefault = setting.isToggle() && "false".equals(setting.fallback());
    return literal(
        setting.help()
            + (limited
                ? " " + range.substring(0, 1).toUpperCase(Locale.ROOT) + range.substring(1) + "."
                : "")
            + (setting.fallback() == null || offByDefault
                ? ""
                : " Default: " + setting.fallback() + "."));
  }

  static String label(Setting<?> setting) {
    String range = setting.range();
    if (setting.isToggle()) {
      return "false";
    }
    if (range.endsWith("commas")) {
      return "LIST";
    }
    if (range.contains("number")) {
      return "N";
    }
    return range.startsWith("a ") ? range.substring(2).toUpperCase(Locale.ROOT) : "NAME";
  }

  /** picocli treats help as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
