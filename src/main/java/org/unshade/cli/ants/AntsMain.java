package org.unshade.cli.ants;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.settings.InputException;
import org.unshade.settings.Product;

/** The entry point of jobs/N4BiasFieldCorrection. */
public final class AntsMain {
  /** The release whose behaviour is followed. Callers choose their options by it. */
  private static final String ANTS_VERSION = "2.5.0";

  private static final int DONE = 0;
  private static final int FAILED = 1;

  private final PrintStream out;
  private final PrintStream err;
  private boolean verbose;

  AntsMain(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    String method = Objects.requireNonNullElse(System.getenv("UNSHADE_METHOD"), "");
    System.exit(new AntsMain(System.out, System.err).run(List.of(args), method, Path.of("")));
  }

  /** Runs a command whose relative paths start at a folder, and returns its exit code. */
  int run(List<String> words, String method, Path folder) {
    if (words.isEmpty()) {
      err.println(help());
      return FAILED;
    }
    try {
      AntsArguments arguments = AntsArguments.parse(words);
      verbose = arguments.isOn(AntsFlag.VERBOSE, false);
      if (arguments.isOn(AntsFlag.HELP, false)) {
        out.println(help());
      } else if (arguments.isOn(AntsFlag.VERSION, false)) {
        out.println("ANTs Version: " + ANTS_VERSION + "-unshade-" + Product.version());
        out.println("This is not ANTs but Unshade, which takes the same command line.");
      } else {
        correct(AntsCall.of(arguments, method, folder));
      }
      return DONE;
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      err.println("error: " + ErrorMessages.describe(fault));
      if (verbose && !(fault instanceof InputException)) {
        fault.printStackTrace(err);
      }
      return FAILED;
    }
  }

  private void correct(AntsCall call) {
    call.warnings().forEach(this::warn);
    AntsImages images = AntsImages.read(call);
    tell("Read " + call.input() + ": " + images.image().grid().sizeInWords() + " voxels");
    AntsOutputs outputs = new AntsOutputs(call, images.header(), this::warn);
    AntsField field = AntsField.estimate(call, images);
    field.warnings().forEach(this::warn);
    tell(
        "Fitted the field with %s in %d iterations"
            .formatted(call.auto() ? "auto" : "n4", field.convergence().iterations()));
    outputs.write(field.correct(images, call.rescale()), field.gains());
    tell("Wrote " + call.corrected() + (call.field() == null ? "" : " and " + call.field()));
  }

  private void warn(String warning) {
    err.println("warning: " + warning);
  }

  private void tell(String progress) {
    if (verbose) {
      out.println(progress);
    }
  }

  private static String help() {
    return """
        Usage: N4BiasFieldCorrection -i FILE -o FILE [OPTION...]

        Removes the bias field from one MR scan. This is Unshade, with the command line of ANTs.

        %s

        UNSHADE_METHOD=auto in the environment runs Unshade's own method in place of N4."""
        .formatted(
            Arrays.stream(AntsFlag.values()).map(AntsFlag::help).collect(Collectors.joining("\n")));
  }
}
