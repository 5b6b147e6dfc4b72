package org.unshade.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.slf4j.LoggerFactory;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.method.registry.Methods;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.settings.InputException;
import org.unshade.settings.Product;

/** The command jobs/experiment. */
public final class ExperimentMain {
  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new ZhengExperiment(),
          new ZhugeExperiment(),
          new BansalExperiment(),
          new RoyExperiment(),
          new StynerExperiment());
  private static final String USAGE =
      "usage: jobs/experiment "
          + String.join("|", EXPERIMENTS.stream().map(Experiment::name).toList())
          + " OUTPUT";

  private ExperimentMain() {}

  public static void main(String[] words) {
    // Logging that is first used by two threads at once prints warnings.
    LoggerFactory.getILoggerFactory();
    System.exit(run(List.of(words), Effort.FULL, System.out, System.err));
  }

  /** Returns the exit code: 2 for bad usage, and 1 for a run that failed. */
  static int run(List<String> words, Effort effort, PrintStream out, PrintStream err) {
    if (words.contains("--help") || words.contains("-h")) {
      out.println(
          USAGE
              + "\n\nRepeats a paper's experiment on phantoms, and writes the page OUTPUT/NAME.html.\n");
      EXPERIMENTS.forEach(it -> out.printf(Locale.ROOT, "  %-8s%s%n", it.name(), it.summary()));
      return 0;
    }
    Experiment experiment;
    Path file;
    try {
      experiment = chosen(words);
      file = folder(words.get(1)).resolve(experiment.name() + ".html");
    } catch (InputException misuse) {
      err.println("error: " + misuse.getMessage() + "\n" + USAGE);
      return 2;
    }
    try {
      out.println("Running: " + experiment.summary());
      byte[] html = page(experiment, effort).html().getBytes(UTF_8);
      new LocalStore().write(Location.local(file), stream -> stream.write(html));
      out.println("Wrote " + file);
      return 0;
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      err.println("error: " + ErrorMessages.describe(fault));
      return 1;
    }
  }

  private static Experiment chosen(List<String> words) {
    if (words.size() != 2
        || words.stream().anyMatch(word -> word.isEmpty() || word.startsWith("-"))) {
      throw new InputException("give an experiment and a folder, and no flags");
    }
    return EXPERIMENTS.stream()
        .filter(it -> it.name().equals(words.get(0)))
        .findFirst()
        .orElseThrow(() -> new InputException("there is no experiment '" + words.get(0) + "'"));
  }

  /** Made before the run, so that a bad one costs no time. */
  private static Path folder(String typed) {
    if (typed.contains("://")) {
      throw new InputException(typed + " is a URI", "give a local folder");
    }
    Path folder = Path.of(typed).toAbsolutePath();
    try {
      if (Files.isDirectory(folder)
          ? Files.isWritable(folder)
          : Files.isWritable(Files.createDirectories(folder))) {
        return folder;
      }
    } catch (IOException fault) {
      throw new InputException(
          "cannot make the folder " + typed, "give a folder that you can write to");
    }
    throw new InputException("cannot write to " + typed, "give another folder");
  }

  private static ResultPage page(Experiment experiment, Effort effort) {
    ResultPage page = new ResultPage(experiment.summary());
    page.paragraph(Methods.named(experiment.method()).citation().orElseThrow());
    page.paragraph("Repeated on simulated scans by Unshade " + Product.version() + ".");
    experiment.run(effort, page);
    page.heading("Where our method departs from the paper's");
    page.bullets(experiment.departures());
    page.paragraph("The full list is in docs/methods/" + experiment.method() + ".md.");
    return page;
  }
}
