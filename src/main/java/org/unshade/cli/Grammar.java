package org.unshade.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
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

  /**
   * A flag that is no setting.
   *
   * @param value what stands for its value in the help; empty for a switch
   */
  record GeneralFlag(String name, String value, String help) {}

  private Grammar() {}

  static List<GeneralFlag> generalFlags(Command command) {
    List<GeneralFlag> flags = new ArrayList<>();
    if (command.runsMethods()) {
      flags.add(
          new GeneralFlag(
              SET, "METHOD.NAME=VALUE", "Gives a setting to one method only, as in n4.shrink=2."));
    }
    if (command != Command.REPORT && command != Command.EXPORT) {
      flags.add(
          new GeneralFlag(
              SETTINGS, "FILE", "Reads settings from a file. The command line overrides them."));
    }
    if (command != Command.REPORT) {
      flags.add(
          new GeneralFlag(
              MASTER,
              "URL",
              "Where Spark runs, such as local[4] for 4 cores. Default: all local cores."));
    }
    flags.add(
        new GeneralFlag(
            VERBOSE, "", "Shows each stage of auto's fit, Spark's log and stack traces."));
    return flags;
  }

  /** A parser that knows in full only the command that the arguments name, which is quicker. */
  static CommandLine parserFor(String[] args) {
    CommandSpec top = isBidsApp(args) ? bidsApp() : commands(args.length == 0 ? "" : args[0]);
    return new CommandLine(top.name("unshade"))
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false);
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
    top.addOption(OptionSpec.builder("--version").versionHelp(true).build());
    if (named.startsWith("-")) {
      // For --help --method NAME with no command.
      top.addOption(flag(Options.METHOD, Options.METHOD.name()));
    }
    for (Command command : Command.values()) {
      CommandSpec spec = withHelp(CommandSpec.create());
      if (command.word().equals(named)) {
        switch (command) {
          case CORRECT, TRAIN, COMPARE, VALIDATE -> spec.addPositional(paths());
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
    return spec.interpolateVariables(false)
        .addOption(OptionSpec.builder("-h", "--help").usageHelp(true).build());
  }

  private static PositionalParamSpec paths() {
    return PositionalParamSpec.builder().type(String[].class).build();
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
              .build());
    }
  }

  private static void addFlags(CommandSpec spec, Command command) {
    List<Setting<?>> settings = new ArrayList<>(command.settings());
    if (command.runsMethods()) {
      Methods.all().forEach(method -> settings.addAll(method.settings()));
    }
    for (Setting<?> setting : settings) {
      for (String name : setting.names()) {
        if (spec.findOption(name) == null) {
          spec.addOption(flag(setting, name));
        }
      }
    }
    for (GeneralFlag general : generalFlags(command)) {
      OptionSpec.Builder flag = OptionSpec.builder(general.name());
      if (general.name().equals(SET)) {
        flag.type(Map.class).auxiliaryTypes(String.class, String.class).paramLabel(general.value());
      } else if (!general.value().isEmpty()) {
        flag.type(String.class).paramLabel(general.value());
      }
      spec.addOption(flag.build());
    }
  }

  private static OptionSpec flag(Setting<?> setting, String name) {
    OptionSpec.Builder flag = OptionSpec.builder("--" + name).paramLabel("VALUE");
    if (setting.equals(Options.PARTICIPANT_LABEL) || setting.equals(Options.SESSION_LABEL)) {
      // BIDS Apps spell these with an underscore, and list the labels with spaces.
      flag.names("--" + name, "--" + name.replace('-', '_'))
          .type(String[].class)
          .parameterConsumer(Grammar::consumeLabels);
    } else if (setting.type().form() == SettingType.Form.SWITCH) {
      flag.type(boolean.class).arity("0..1").fallbackValue("true");
    } else {
      flag.type(String.class);
    }
    return flag.build();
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
