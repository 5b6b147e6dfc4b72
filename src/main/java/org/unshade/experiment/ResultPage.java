package org.unshade.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** An HTML page that needs no other file. Every string that it is given is shown as text. */
final class ResultPage {
  private static final MathContext DIGITS = new MathContext(3);
  private static final String STYLE =
      """
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
        max-width: 1000px; margin: 2em auto; padding: 0 1em; }
      h2 { margin-top: 1.6em; }
      table { border-collapse: collapse; margin: 1em 0; display: block; overflow-x: auto; }
      th, td { padding: 0.25em 0.8em; border-bottom: 1px solid #ddd; text-align: left; }
      th { border-bottom-color: #222; vertical-align: bottom; }
      svg { width: 320px; max-width: 100%; font-size: 12px; }
      .gallery { display: flex; flex-wrap: wrap; gap: 10px; }
      figure { margin: 0 0 8px; width: 190px; font-size: 13px; }
      img { width: 100%; display: block; image-rendering: pixelated; }
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  ResultPage(String title) {
    this.title = title;
    element("h1", title);
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** To three significant digits. It refuses what is not finite. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  void heading(String text) {
    element("h2", text);
  }

  void paragraph(String text) {
    element("p", text);
  }

  /** Text between backticks is set as code. */
  void bullets(List<String> items) {
    body.append("<ul>");
    for (String item : items) {
      body.append("<li>")
          .append(escape(item).replaceAll("`([^`]+)`", "<code>$1</code>"))
          .append("</li>\n");
    }
    body.append("</ul>\n");
  }

  void differences(String... items) {
    heading("Where our experiment differs from the paper's");
    bullets(List.of(items));
  }

  void table(List<String> header, List<List<String>> rows) {
    body.append("<table>");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    body.append("</table>\n");
  }

  /** Side by side, with one y axis. */
  void plots(List<LinePlot> plots) {
    double highest = plots.stream().mapToDouble(LinePlot::highest).max().orElseThrow();
    plots.forEach(plot -> body.append(plot.svg(highest)).append('\n'));
  }

  void example(String caption, Trial trial, List<String> labels) {
    paragraph(caption);
    body.append(Gallery.html(trial, labels)).append('\n');
  }

  String html() {
    return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta name=\"viewport\" content=\"width=device-width\">"
        + ("<title>" + escape(title) + "</title><style>" + STYLE + "</style></head>")
        + ("<body>" + body + "</body></html>\n");
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> body.append("<" + tag + ">" + escape(cell) + "</" + tag + ">"));
    body.append("</tr>\n");
  }

  private void element(String tag, String text) {
    body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
  }
}
