package org.unshade.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final int MOST_EMBEDDED_BYTES = 12 << 20;

  /** A page that needs the folder beside it anyway. */
  private static final int MOST_EMBEDDED_BYTES_IN_EXCERPT = 1 << 20;

  private static final int MOST_PREVIEWS_READ = 1024;
  private static final int ROWS_PER_FILE = 5000;
  private static final Pattern SLOT = Pattern.compile("<!-- insert (\\S+) -->");
  private static final Pattern PREVIEW = Pattern.compile("unshadePreview\\((\\{[^<]*\\})\\);\\s*");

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
    String page = resource("page.html");
    Matcher slot = SLOT.matcher(page);
    int written = 0;
    while (slot.find()) {
      print(out, page.substring(written, slot.start()));
      written = slot.end();
      String name = slot.group(1);
      switch (name) {
        case "data" -> {
          print(out, "<script type=\"application/json\" id=\"data\">");
          ReportData.write(out, run, findings, excerpt, files);
          print(out, "</script>");
        }
        case "previews" -> embedPreviews(out);
        default -> {
          String tag = name.endsWith(".css") ? "style" : "script";
          print(out, "<" + tag + ">\n" + resource(name) + "</" + tag + ">");
        }
      }
    }
    print(out, page.substring(written));
  }

  private void embedPreviews(OutputStream out) throws IOException {
    List<MetricsRow> rows = findings.worthEmbedding().stream().limit(MOST_PREVIEWS_READ).toList();
    long room = excerpt.isWhole() ? MOST_EMBEDDED_BYTES : MOST_EMBEDDED_BYTES_IN_EXCERPT;
    for (int start = 0; start < rows.size() && room > 0; start += Parallel.CALLS_AT_ONCE) {
      for (String element :
          Parallel.map(
              rows.subList(start, Math.min(rows.size(), start + Parallel.CALLS_AT_ONCE)),
              this::previewElement)) {
        if (room > 0) {
          print(out, element);
          room -= element.length();
        }
      }
    }
  }

  /** Empty for a file that is missing or is no preview, which the page says when asked for it. */
  private String previewElement(MetricsRow row) throws IOException {
    byte[] file =
        store.readIfAny(folder.child(Preview.fileName(row.id(), row.method()))).orElse(new byte[0]);
    Matcher preview = PREVIEW.matcher(new String(file, ISO_8859_1));
    return preview.matches()
        ? "<script type=\"application/json\" id=\"preview-"
            + Preview.key(row.id(), row.method())
            + "\">"
            + preview.group(1)
            + "</script>\n"
        : "";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void print(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}
