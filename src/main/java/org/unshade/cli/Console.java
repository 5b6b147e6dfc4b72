package org.unshade.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.unshade.pipeline.Progress;
import org.unshade.pipeline.task.TaskEvent;

/** Progress and results on standard output, as a bar on a terminal; faults on standard error. */
final class Console implements Progress {
  private static final int BAR_WIDTH = 30;
  private static final int MOST_WARNINGS = 30;
  private static final double SECONDS_BETWEEN_LINES = 10;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private String stage = "";
  private int total;
  private int done;
  private int worked;
  private long paceStart;
  private long lastLine;
  private boolean barShown;
  private int warnings;
  private String firstFault = "";

  Console(PrintStream out, PrintStream err, boolean terminal) {
    this(out, err, terminal, System::nanoTime);
  }

  Console(PrintStream out, PrintStream err, boolean terminal, LongSupplier nanos) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
  }

  @Override
  public void stage(String name, int inputs) {
    stage = name;
    total = inputs;
    done = 0;
    worked = 0;
    paceStart = nanos.getAsLong();
    show();
  }

  @Override
  public void advance(TaskEvent event) {
    if (event.failed()) {
      fault("failed: " + event.id() + ": " + event.error());
    }
    event.warnings().forEach(warning -> warn(event.id() + ": " + warning));
    if (done == total) {
      return;
    }
    done++;
    // Results of an earlier run say nothing about the pace.
    if (event.reused() && worked == 0) {
      paceStart = nanos.getAsLong();
    }
    worked += event.reused() ? 0 : 1;
    if (terminal || done == total || secondsSince(lastLine) >= SECONDS_BETWEEN_LINES) {
      show();
    }
  }

  @Override
  public void warn(String message) {
    if (++warnings <= MOST_WARNINGS || total == 0) {
      printLine(err, "warning: " + message);
    } else if (warnings == MOST_WARNINGS + 1) {
      printLine(err, "warning: there are more; the metrics table and --dry-run give them all");
    }
  }

  @Override
  public void print(String line) {
    printLine(out, line);
  }

  void error(String message) {
    fault("error: " + message);
  }

  void printUsage(String line) {
    printLine(err, line);
  }

  /** The first error or failure that was shown; empty with none. */
  String firstFault() {
    return firstFault;
  }

  private void fault(String line) {
    firstFault = firstFault.isEmpty() ? line : firstFault;
    printLine(err, line);
  }

  private void show() {
    String count = done + "/" + total + estimate();
    lastLine = nanos.getAsLong();
    if (terminal) {
      int filled = (int) ((long) BAR_WIDTH * done / Math.max(1, total));
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      out.print("\r" + stage + " [" + bar + "] " + count + "\033[K");
      out.flush();
      barShown = true;
    } else {
      out.println(stage + " " + count);
    }
  }

  private String estimate() {
    if (worked == 0 || done == total) {
      return "";
    }
    double seconds = secondsSince(paceStart) / worked * (total - done);
    String left =
        seconds < 100
            ? Math.max(1, Math.round(seconds)) + " s"
            : seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    return ", about " + left + " left";
  }

  private double secondsSince(long then) {
    return (nanos.getAsLong() - then) / 1e9;
  }

  /** Control characters in users' names must neither break the line nor steer the terminal. */
  private void printLine(PrintStream stream, String line) {
    if (barShown) {
      out.print("\r\033[K");
      out.flush();
      barShown = false;
    }
    stream.println(line.replaceAll("\\p{Cc}", " "));
  }
}
