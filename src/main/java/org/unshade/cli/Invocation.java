package org.unshade.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.SettingsFile;
import org.unshade.io.Source;
import org.unshade.io.store.Store;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Request;
import org.unshade.settings.InputException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * A parsed command line.
 *
 * @param groupLevel whether it is the group level of the BIDS App form
 * @param flags the settings that were typed, by name
 */
record Invocation(
    Command command,
    boolean groupLevel,
    List<String> paths,
    Map<String, String> flags,
    @Nullable String settingsFile,
    @Nullable String master,
    boolean verbose) {

  static Invocation of(ParseResult top) {
    boolean bidsApp = !top.matchedPositionals().isEmpty();
    if (!bidsApp && !top.hasSubcommand()) {
      throw new ParameterException(top.commandSpec().commandLine(), "a command is missing");
    }
    if (!bidsApp && !top.matchedOptions().isEmpty()) {
      throw new ParameterException(top.commandSpec().commandLine(), "flags go after the command");
    }
    ParseResult parsed = bidsApp ? top : top.subcommand();
    List<String> paths = new ArrayList<>();
    parsed
        .commandSpec()
        .positionalParameters()
        .forEach(it -> paths.addAll(it.originalStringValues()));
    Command command = bidsApp ? Command.CORRECT : command(parsed);
    boolean groupLevel = bidsApp && paths.remove(2).equals(Grammar.GROUP);
    return new Invocation(
        command,
        groupLevel,
        paths,
        flags(parsed),
        parsed.matchedOptionValue(Grammar.SETTINGS, null),
        parsed.matchedOptionValue(Grammar.MASTER, null),
        parsed.hasMatchedOption(Grammar.VERBOSE));
  }

  static Command command(ParseResult subcommand) {
    return Command.valueOf(subcommand.commandSpec().name().toUpperCase(Locale.ROOT));
  }

  private static Map<String, String> flags(ParseResult parsed) {
    Map<String, String> flags =
        new HashMap<>(parsed.matchedOptionValue(Grammar.SET, Map.<String, String>of()));
    for (OptionSpec option : parsed.commandSpec().options()) {
      String flag = option.names()[0];
      Object value = option.getValue();
      // An option that consumes its own words never counts as matched.
      if (value instanceof String[] words) {
        flags.put(flag.substring(2), String.join(",", words));
      } else if (parsed.hasMatchedOption(option) && !Grammar.GENERAL.contains(flag)) {
        flags.put(flag.substring(2), String.valueOf(value));
      }
    }
    return flags;
  }

  /** The settings file's entries, and over them the flags. */
  Request request(Store store, Location workingFolder) throws IOException {
    Map<String, String> given = new HashMap<>();
    if (settingsFile != null) {
      Location file = workingFolder.resolve(settingsFile);
      if (store.find(file).filter(it -> it.kind() == Source.Kind.FILE).isEmpty()) {
        throw new InputException("the settings file " + file + " does not exist", "check its path");
      }
      try (InputStream in = store.open(file)) {
        given.putAll(SettingsFile.read(in, file.toString()));
      }
      given.keySet().removeIf(name -> flags.containsKey(name.substring(name.indexOf('.') + 1)));
    }
    return Request.of(command, paths, given, flags);
  }
}
