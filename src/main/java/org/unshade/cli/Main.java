package org.unshade.cli;

import java.nio.file.Path;
import java.util.List;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.settings.InputException;
import org.unshade.settings.Product;
import org.unshade.spark.CommandLineRuntime;
import org.unshade.spark.DeployMode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line's entry point. */
public final class Main {
  private static final int DONE = 0;
  private static final int BROKEN = 1;
  private static final int BAD_USAGE = 2;
  private static final int SOME_FAILED = 3;

  private Main() {}

  public static void main(String[] args) {
    DeployMode mode = DeployMode.current();
    if (mode == DeployMode.YARN_CLUSTER) {
      CommandLineRuntime.startAtOnce();
    }
    Console console = new Console(System.out, System.err, Boolean.getBoolean("unshade.terminal"));
    int code = run(args, Path.of(""), console);
    if (code == DONE && mode != DeployMode.EMBEDDED) {
      return;
    }
    if (mode == DeployMode.YARN_CLUSTER) {
      throw new ExitStatus(code, console.firstFault());
    }
    if (mode == DeployMode.SUPERVISED && code != BROKEN) {
      console.error(
          "the exit code would be "
              + code
              + ", and is 0 so that --supervise does not start the job again");
      return;
    }
    System.exit(code);
  }

  /** YARN shows this as the application's diagnostics, from which jobs/submit takes the code. */
  private static final class ExitStatus extends RuntimeException {
    private static final long serialVersionUID = 1;

    ExitStatus(int code, String fault) {
      super("Unshade ended with exit code " + code + ". " + fault, null, false, false);
    }
  }

  /** Runs a command whose relative local paths start at a folder, and returns its exit code. */
  static int run(String[] args, Path folder, Console console) {
    Invocation invocation;
    try {
      if (args.length == 0) {
        Help.overview().forEach(console::printUsage);
        return BAD_USAGE;
      }
      ParseResult parsed = Grammar.parserFor(args).parseArgs(args);
      if (parsed.isVersionHelpRequested()) {
        console.print("unshade " + Product.version());
        return DONE;
      }
      if (parsed.isUsageHelpRequested()
          || (parsed.hasSubcommand() && parsed.subcommand().isUsageHelpRequested())) {
        help(parsed).forEach(console::print);
        return DONE;
      }
      invocation = Invocation.of(parsed);
    } catch (ParameterException misuse) {
      console.error(CommandRun.describe(misuse));
      return BAD_USAGE;
    } catch (InputException misuse) {
      console.error(String.valueOf(misuse.getMessage()));
      return BAD_USAGE;
    }
    return execute(invocation, folder, console);
  }

  /** The page of the method that is named, else of the command, else of the program. */
  private static List<String> help(ParseResult top) {
    ParseResult parsed = top.hasSubcommand() ? top.subcommand() : top;
    String method = parsed.matchedOptionValue("--" + Options.METHOD.name(), "");
    if (!method.isEmpty()) {
      return Help.of(Methods.named(Options.METHOD.parse(method)));
    }
    if (top.hasSubcommand()) {
      return Help.of(Invocation.command(parsed), parsed.hasMatchedOption(Grammar.VERBOSE));
    }
    return top.matchedPositionals().isEmpty()
        ? Help.overview()
        : Help.of(Command.CORRECT, top.hasMatchedOption(Grammar.VERBOSE));
  }

  private static int execute(Invocation invocation, Path folder, Console console) {
    try {
      return CommandRun.run(invocation, folder, console).failed() > 0 ? SOME_FAILED : DONE;
    } catch (InputException misuse) {
      console.error(ErrorMessages.describe(misuse));
      return BAD_USAGE;
    } catch (Exception | OutOfMemoryError fault) {
      // Spark throws checked exceptions that Java does not see declared.
      console.error(
          isShuttingDown()
              ? "interrupted; run the same command again to go on"
              : ErrorMessages.describe(fault));
      return BROKEN;
    }
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException underWay) {
      return true;
    }
  }
}
