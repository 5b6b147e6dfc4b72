package org.unshade.report;

import static org.unshade.report.Template.print;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;

/**
 * Writes report.html: one page with its styles, scripts and data inside, that asks for nothing.
 * Only more pictures, and most rows of a large cohort, are in files beside it.
 */
public final class Report {
  /** Keeps the page small enough to mail and quick to open. */
  static final int MOST_EMBEDDED_BYTES = 12 << 20;

  /** A page that needs the folder beside it anyway. */
  private static final int MOST_EMBEDDED_BYTES_IN_EXCERPT = 1 << 20;

  private static final int MOST_PREVIEWS_READ = 1024;
  private static final int ROWS_PER_FILE = 5000;

  private final Store store;
  private final Location folder;
  private final Findings findings;
  private final Excerpt excerpt;

  private Report(Store store, Location folder, Findings findings) throws IOException {
    this.store = store;
    this.folder = folder;
    this.findings = findings;
    excerpt = Excerpt.of(findings);
  }

  /**
   * Into the folder that holds the previews. Rows of several methods give a comparison's report.
   */
  public static void write(
      Store store, Location folder, RunSummary run, List<MetricsRow> rows, List<List<String>> flags)
      throws IOException {
    Report report = new Report(store, folder, Findings.of(rows, flags));
    int files = report.writeOtherRows();
    store.write(folder.child(OutputLayout.REPORT), out -> report.writePage(out, run, files));
  }

  /** As scripts, since a page opened from a file may load no data. Returns the count of files. */
  private int writeOtherRows() throws IOException {
    Location rows = folder.child(OutputLayout.REPORT_ROWS);
    store.deleteFiles(store.entriesIn(Set.of(rows)).keySet());
    int[] rest = excerpt.rest();
    int files = (rest.length + ROWS_PER_FILE - 1) / ROWS_PER_FILE;
    Parallel.forEach(
        IntStream.range(0, files).boxed().toList(),
        file ->
            store.write(
                rows.child(file + ".js"),
                out -> {
                  print(out, "unshadeRows(" + file + ",");
                  ReportData.writeRows(
                      out,
                      findings,
                      Arrays.copyOfRange(
                          rest,
                          file * ROWS_PER_FILE,
                          Math.min(rest.length, (file + 1) * ROWS_PER_FILE)));
                  print(out, ");\n");
                }));
    return files;
  }

  private void writePage(OutputStream out, RunSummary run, int files) throws IOException {
    Template.write(
        out,
        "cohort.html",
        data -> ReportData.write(data, run, findings, excerpt, files),
        this::embedPreviews);
  }

  private void embedPreviews(OutputStream out) throws IOException {
    List<MetricsRow> rows = findings.worthEmbedding().stream().limit(MOST_PREVIEWS_READ).toList();
    long room = excerpt.isWhole() ? MOST_EMBEDDED_BYTES : MOST_EMBEDDED_BYTES_IN_EXCERPT;
    for (int start = 0; start < rows.size() && room > 0; start += Parallel.CALLS_AT_ONCE) {
      for (String element :
          Parallel.map(
              rows.subList(start, Math.min(rows.size(), start + Parallel.CALLS_AT_ONCE)),
              row -> Template.previewElement(store, folder, row.id(), row.method()))) {
        if (room > 0) {
          print(out, element);
          room -= element.length();
        }
      }
    }
  }
}
