package org.unshade.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.unshade.base.Product;
import org.unshade.base.Setting;
import org.unshade.cohort.request.Command;
import org.unshade.cohort.request.Options;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and flags, built from the settings' own declarations. */
final class Grammar {
  static final String SETTINGS = "--settings";
  static final String SET = "--set";
  static final String MASTER = "--master";
  static final String VERBOSE = "--verbose";
  static final String GROUP = "group";

  /** The flags that are not settings. */
  static final Set<String> GENERAL = Set.of(SETTINGS, SET, MASTER, VERBOSE);

  static {
    // Else picocli searches every jar for Groovy, and loads converters that no flag needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private Grammar() {}

  /** A parser that knows in full only the command that the arguments name, which is quicker. */
  static CommandLine parserFor(String[] args) {
    CommandSpec top = isBidsApp(args) ? bidsApp() : commands(args.length == 0 ? "" : args[0]);
    return new CommandLine(top.name("unshade"))
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  private static boolean isBidsApp(String[] args) {
    return args.length >= 3
        && Arrays.stream(Command.values()).noneMatch(command -> command.word().equals(args[0]))
        && List.of("participant", GROUP).contains(args[2]);
  }

  private static CommandSpec bidsApp() {
    CommandSpec spec = withHelp(CommandSpec.create());
    addPaths(spec, "BIDS_DIR", "OUTPUT_DIR", "LEVEL");
    addFlags(spec, Command.CORRECT);
    return spec;
  }

  private static CommandSpec commands(String named) {
    CommandSpec top = withHelp(CommandSpec.create());
    top.addOption(
        OptionSpec.builder("--version")
            .versionHelp(true)
            .description("Shows the version.")
            .build());
    top.versionProvider(() -> new String[] {"unshade " + Product.version()});
    top.usageMessage()
        .customSynopsis(Help.SYNOPSIS)
        .description(Help.DESCRIPTION)
        .footer(Help.FOOTER);
    for (Command command : Command.values()) {
      CommandSpec spec = withHelp(CommandSpec.create());
      Help.describe(spec, command, command.word().equals(named));
      if (command.word().equals(named)) {
        switch (command) {
          case CORRECT, TRAIN, COMPARE -> spec.addPositional(paths());
          case REPORT, SIMULATE -> addPaths(spec, "OUTPUT");
          case EXPORT -> addPaths(spec, "OUTPUT", "FOLDER");
        }
        addFlags(spec, command);
      }
      top.addSubcommand(command.word(), spec);
    }
    return top;
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    spec.interpolateVariables(false).usageMessage().sortOptions(false);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
  }

  private static PositionalParamSpec paths() {
    return PositionalParamSpec.builder().type(String[].class).hidden(true).build();
  }

  private static void addPaths(CommandSpec spec, String... labels) {
    for (int i = 0; i < labels.length; i++) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(Integer.toString(i))
              .arity("1")
              .required(true)
              .paramLabel(labels[i])
              .type(String.class)
              .hidden(true)
              .build());
    }
  }

  private static void addFlags(CommandSpec spec, Command command) {
    command.settings().forEach(setting -> spec.addOption(flag(setting).build()));
    if (command.runsMethods()) {
      for (Method method : Methods.all()) {
        for (Setting<?> setting : method.settings()) {
          if (spec.findOption(setting.name()) == null) {
            spec.addOption(flag(setting).hidden(true).build());
          }
        }
      }
      spec.addOption(
          OptionSpec.builder(SET)
              .type(Map.class)
              .auxiliaryTypes(String.class, String.class)
              .paramLabel("METHOD.NAME=VALUE")
              .description("Gives a setting to one method alone.")
              .build());
    }
    if (command != Command.REPORT && command != Command.EXPORT) {
      spec.addOption(valued(SETTINGS, "FILE", "Reads settings from a file. Flags win over it."));
    }
    if (command != Command.SIMULATE && command != Command.REPORT) {
      spec.addOption(valued(MASTER, "URL", "A Spark master. Default: every core of this machine."));
    }
    spec.addOption(
        OptionSpec.builder(VERBOSE).description("Shows Spark's log and stack traces.").build());
  }

  private static OptionSpec valued(String name, String label, String help) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label).description(help).build();
  }

  private static OptionSpec.Builder flag(Setting<?> setting) {
    OptionSpec.Builder flag =
        OptionSpec.builder("--" + setting.name())
            .description(Help.explain(setting))
            .paramLabel(Help.label(setting));
    if (setting.name().equals(Options.PARTICIPANT_LABEL.name())) {
      // BIDS Apps spell it with an underscore, and list the labels with spaces.
      return flag.names("--" + setting.name(), "--participant_label")
          .type(String[].class)
          .parameterConsumer(Grammar::consumeLabels);
    }
    return setting.isToggle()
        ? flag.type(boolean.class).arity("0..1").fallbackValue("true")
        : flag.type(String.class);
  }

  /** Takes one word, and after the paths all words up to the next flag. */
  @SuppressWarnings("JdkObsolete") // picocli's interface has a Stack.
  private static void consumeLabels(Stack<String> args, ArgSpec option, CommandSpec command) {
    int paths =
        command.positionalParameters().stream()
            .mapToInt(it -> it.originalStringValues().size())
            .sum();
    String[] earlier = option.getValue();
    List<String> labels = new ArrayList<>(earlier == null ? List.of() : List.of(earlier));
    do {
      labels.add(args.isEmpty() ? "" : args.pop());
    } while (paths >= 2 && !args.isEmpty() && !args.peek().startsWith("-"));
    option.setValue(labels.toArray(String[]::new));
  }
}
