package org.unshade.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.unshade.base.InputException;
import org.unshade.cohort.job.Jobs;
import org.unshade.cohort.job.Result;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.spark.OwnPlatform;
import picocli.CommandLine;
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
    int code = run(args, Path.of(""), System.out, System.err);
    // YARN takes any exit from its driver for a failure, so a submitted job returns when it can.
    if (code != DONE || !OwnPlatform.isSubmitted()) {
      System.exit(code);
    }
  }

  /** Runs a command whose relative local paths start at a folder, and returns its exit code. */
  static int run(String[] args, Path folder, PrintStream out, PrintStream err) {
    Console console = new Console(out, err, Boolean.getBoolean("unshade.terminal"));
    CommandLine parser = Grammar.parserFor(args);
    parser.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
    Invocation invocation;
    try {
      ParseResult parsed = parser.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return DONE;
      }
      if (args.length == 0) {
        parser.usage(err);
        return BAD_USAGE;
      }
      invocation = Invocation.of(parsed);
    } catch (ParameterException misuse) {
      String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
      console.error(misuse.getMessage() + "; see " + command + " --help");
      return BAD_USAGE;
    }
    return execute(invocation, folder, console);
  }

  private static int execute(Invocation invocation, Path folder, Console console) {
    try (OwnPlatform platform =
        new OwnPlatform(folder, invocation.master(), invocation.verbose())) {
      Result result =
          invocation.groupLevel()
              ? Jobs.reportAll(invocation.request(platform), platform, console)
              : Jobs.run(invocation.request(platform), platform, console);
      return result.failed() > 0 ? SOME_FAILED : DONE;
    } catch (InputException misuse) {
      console.error(Faults.describe(misuse));
      return BAD_USAGE;
    } catch (Exception | OutOfMemoryError fault) {
      // Spark throws checked exceptions that Java does not see declared.
      console.error(
          isShuttingDown()
              ? "interrupted; run the same command again to go on"
              : Faults.describe(fault));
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
