package org.unshade.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unshade.quality.MetricsRow;

/** Writes report.html: one page with its styles, scripts and data inside, that asks for nothing. */
public final class Report {
  /** Keeps the page small enough to mail and quick to open. */
  private static final int MOST_EMBEDDED_BYTES = 12 << 20;

  private static final Pattern SLOT = Pattern.compile("<!-- insert (\\S+) -->");
  private static final Pattern PREVIEW = Pattern.compile("unshadePreview\\((\\{[^<]*\\})\\);\\s*");

  private Report() {}

  /**
   * Rows of several methods give the report of a comparison. The stream is left open.
   *
   * @param previews gives the bytes stored under a {@link Preview#fileName}
   */
  public static void write(
      OutputStream out,
      RunSummary run,
      List<MetricsRow> rows,
      Function<String, Optional<byte[]>> previews)
      throws IOException {
    Findings findings = Findings.of(rows);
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
          ReportData.write(out, run, findings);
          print(out, "</script>");
        }
        case "previews" -> embed(out, findings.worthEmbedding(), previews);
        default -> {
          String tag = name.endsWith(".css") ? "style" : "script";
          print(out, "<" + tag + ">\n" + resource(name) + "</" + tag + ">");
        }
      }
    }
    print(out, page.substring(written));
  }

  /** A file that is missing or is no preview is left out, and the page says so when asked. */
  private static void embed(
      OutputStream out, List<MetricsRow> rows, Function<String, Optional<byte[]>> previews)
      throws IOException {
    long room = MOST_EMBEDDED_BYTES;
    for (int i = 0; i < rows.size() && room > 0; i++) {
      MetricsRow row = rows.get(i);
      byte[] file = previews.apply(Preview.fileName(row.id(), row.method())).orElse(new byte[0]);
      Matcher preview = PREVIEW.matcher(new String(file, ISO_8859_1));
      if (preview.matches()) {
        String id = "preview-" + Preview.key(row.id(), row.method());
        print(out, "<script type=\"application/json\" id=\"" + id + "\">");
        print(out, preview.group(1) + "</script>\n");
        room -= file.length;
      }
    }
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
