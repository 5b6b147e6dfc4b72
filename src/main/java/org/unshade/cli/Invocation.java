package org.unshade.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.base.InputException;
import org.unshade.cohort.request.Command;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.spark.Platform;
import org.unshade.format.Location;
import org.unshade.format.SettingsFile;
import org.unshade.format.Source;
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
    ParseResult parsed = bidsApp ? top : top.subcommand();
    List<String> paths = new ArrayList<>();
    parsed
        .commandSpec()
        .positionalParameters()
        .forEach(it -> paths.addAll(it.originalStringValues()));
    Command command =
        bidsApp
            ? Command.CORRECT
            : Command.valueOf(parsed.commandSpec().name().toUpperCase(Locale.ROOT));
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
  Request request(Platform platform) throws IOException {
    Map<String, String> given = new HashMap<>();
    if (settingsFile != null) {
      Location file = platform.workingFolder().resolve(settingsFile);
      if (platform.store().find(file).filter(it -> it.kind() == Source.Kind.FILE).isEmpty()) {
        throw new InputException("the settings file " + file + " does not exist", "check its path");
      }
      try (InputStream in = platform.store().open(file)) {
        given.putAll(SettingsFile.read(in, file.toString()));
      }
      given.keySet().removeIf(name -> flags.containsKey(name.substring(name.indexOf('.') + 1)));
    }
    given.putAll(flags);
    return Request.of(command, paths, given);
  }
}
